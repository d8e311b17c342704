// Lets a run that works in a folder of its own read the files of the folder where it was started.
#pragma once

#include <functional>
#include <string>

namespace vcomp::ivf {

/// Whether the name is absolute, or climbs out through "..".
bool leaves_working_folder(const std::string& name);

/// Holds for the whole process; call it before any run. `on_read` hears the full path of each input from
/// outside the working folder, on any thread.
void set_input_folder(std::string folder, std::function<void(const std::string&)> on_read);

/// Where to read a file that the design names: in the working folder if it is there, else in the input
/// folder.
std::string input_path(const std::string& name);

/// Before a file is written: makes its folder here, if the input folder has one of that name.
void mirror_folder_of(const std::string& name);

}  // namespace vcomp::ivf
