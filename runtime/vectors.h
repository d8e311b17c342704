// Drives the inputs of the top level from vectors, and prints its outputs.
//
// A vector has one character for each scalar of each input, in port order, leftmost element first. A scalar
// input named clk or clock is not part of it. With period P, vector k is applied at k*P, when the clock
// goes to '0'; the clock goes to '1' at k*P + P/2; and at (k+1)*P, before any event of that time, a line is
// printed: the outputs in port order, with a blank between ports.
//
// Random vectors take one bit for each scalar, in that order: the top bit of the next SplitMix64 number.
// The generator's state starts as the seed.
#pragma once
