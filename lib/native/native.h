// Every native kernel of the std and ieee packages. Generated code includes this header.
#pragma once

#include "lib/native/arithmetic.h"
#include "lib/native/logic.h"
#include "lib/native/real.h"
#include "lib/native/shift.h"
#include "lib/native/text.h"
