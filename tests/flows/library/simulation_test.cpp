#include <gtest/gtest.h>
#include <unistd.h>
#include <vcomp/simulation.h>

#include <fstream>

VCOMP_DECLARE_MODEL(narrow);
VCOMP_DECLARE_MODEL(wide);

namespace vcomp {
namespace {

using namespace std::chrono_literals;

void tick(Simulation& model, const std::string& operation) {
  model.set_text("op", operation);
  model.set("clk", 0);
  model.run_for(5ns);
  model.set("clk", 1);
  model.run_for(5ns);
}

TEST(Library, SetsPortsAdvancesTimeAndReadsResults) {
  Simulation model(vcomp_model_narrow);
  model.set("data", 100);
  tick(model, "add");
  tick(model, "ADD");
  EXPECT_EQ(model.now(), 20ns);
  EXPECT_EQ(model.get("total"), 200);
  EXPECT_EQ(model.get_signed("Total"), -56);
  EXPECT_EQ(model.get_text("total"), "11001000");
  EXPECT_EQ(model.get("total(3)"), 1);
  EXPECT_EQ(model.get("state.seen(2)"), 2);
  EXPECT_EQ(model.get_text("state.last"), "add");
}

TEST(Library, StopsBeforeTheEventsOfTheNewTime) {
  Simulation model(vcomp_model_narrow);
  model.run_for(10ns);
  model.set("step", -3);
  model.set_real("gain", 0.5);
  model.run_for(2ns);
  EXPECT_EQ(model.get_real("scaled"), 0.0);
  model.run();
  EXPECT_EQ(model.get_real("scaled"), -1.5);
  EXPECT_EQ(model.now(), 12ns + Duration(1));
}

TEST(Library, KeepsModelsAndRunsApart) {
  Simulation first(vcomp_model_narrow);
  Simulation second(vcomp_model_narrow);
  Simulation wide(vcomp_model_wide);
  first.set("data", -1);
  second.set("data", 7);
  wide.set("data", -2);
  for (Simulation* model : {&first, &second, &wide}) tick(*model, "add");
  EXPECT_EQ(first.get("total"), 255);
  EXPECT_EQ(second.get("total"), 7);
  EXPECT_EQ(wide.get_signed("total"), -2);
  EXPECT_THROW((void)wide.get("total"), SimulationError);
}

TEST(Library, RefusesWrongNamesAndValues) {
  EXPECT_THROW(Simulation(vcomp_model_narrow, {"--threads=2"}), SimulationError);
  Simulation model(vcomp_model_narrow);
  for (const char* name : {"", "nothing", "total", "inner.echo", "data(8)", "data(", "data.x", "state"}) {
    EXPECT_THROW(model.set(name, 0), SimulationError) << name;
  }
  EXPECT_THROW(model.set("data", 256), SimulationError);
  EXPECT_THROW(model.set("data", -129), SimulationError);
  EXPECT_THROW(model.set("step", 5), SimulationError);
  EXPECT_THROW(model.set("gain", 1), SimulationError);
  EXPECT_THROW(model.set_text("data", "0101"), SimulationError);
  EXPECT_THROW(model.set_text("op", "subtract"), SimulationError);
  EXPECT_THROW(model.run_for(0ns), SimulationError);
  model.set_text("data", "01XZLH-U");
  model.run_for(1ns);
  EXPECT_EQ(model.get_text("inner.echo"), "01XZLH-U");
  EXPECT_THROW((void)model.get("data"), SimulationError);
}

TEST(Library, PassesOnReportsFinishAndFailure) {
  Simulation model(vcomp_model_narrow);
  tick(model, "hold");
  EXPECT_TRUE(model.take_output().ends_with("@5ns:(report note): holding\n"));
  tick(model, "halt");
  EXPECT_EQ(model.take_output(), "simulation finished @15ns with status 3\n");
  EXPECT_TRUE(model.finished());
  EXPECT_EQ(model.exit_code(), 3);
  EXPECT_EQ(model.now(), 15ns);

  Simulation failing(vcomp_model_narrow);
  EXPECT_THROW(tick(failing, "crash"), SimulationError);
  EXPECT_TRUE(failing.take_output().ends_with("crashed\n"));
  EXPECT_EQ(failing.exit_code(), 1);
}

TEST(Library, WritesWaveforms) {
  const std::string path = testing::TempDir() + "vcomp-library-" + std::to_string(getpid()) + ".vcd";
  {
    Simulation model(vcomp_model_narrow, {"--wave=" + path, "--wave-include=*.clk"});
    tick(model, "add");
  }
  std::string text;
  std::getline(std::ifstream(path), text, '\0');
  unlink(path.c_str());
  EXPECT_TRUE(text.ends_with("#5000000\n1%\n#10000000\n")) << text;
}

}  // namespace
}  // namespace vcomp
