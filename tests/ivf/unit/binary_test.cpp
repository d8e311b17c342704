// Stored models come back whole, and damaged ones give one clear line.
#include "ivf/binary.h"

#include <cstring>
#include <random>

#include "ivf/checksum.h"
#include "ivf/dump.h"
#include "ivf/error.h"
#include "ivf/verify.h"
#include "tests/ivf/unit/random_model.h"
#include "tests/runtime/harness.h"

namespace vcomp::ivf::test {
namespace {

using runtime::contains;
using runtime::ScratchFile;

constexpr size_t kHeaderSize = 32;
const std::string kSample = VCOMP_TEST_DIR "/sample-v1.ivf";

std::string refusal(std::string_view bytes) {
  try {
    from_binary(bytes);
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

void repair_checksum(std::string& bytes) {
  const uint64_t sum = checksum(std::string_view(bytes).substr(kHeaderSize));
  std::memcpy(&bytes[kHeaderSize - sizeof sum], &sum, sizeof sum);
}

TEST(Binary, RoundTrip) {
  for (uint32_t seed = 0; seed < 50; ++seed) {
    Model model = random_model(seed);
    model.constants.push_back(std::string(size_t{seed} * 100, 'x') + "tail");
    model.input_files.push_back({"caf\xc3\xa9 \n.txt", UINT64_MAX - seed});
    ASSERT_TRUE(from_binary(to_binary(model)) == model) << "seed " << seed;
  }
}

// If this fails, the format or the meaning of an operation has changed: raise the version, and store a new
// sample.
TEST(Binary, TheSampleOfVersion1StillRuns) {
  const Model model = read_model(kSample);
  EXPECT_EQ(to_binary(model), read_file(kSample));
  const runtime::RunOutcome outcome = runtime::run_model(model, {"--digest"});
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_TRUE(contains(outcome.out, "elaborated\n100\n101\n103\n106\n110\n115\ndigest 70c30a05b3898e13\n"))
      << outcome.out;
}

TEST(Binary, EveryTruncationIsSeen) {
  const std::string bytes = read_file(kSample);
  EXPECT_EQ(refusal(""), "the file is empty");
  for (size_t size = 1; size < bytes.size(); ++size)
    ASSERT_EQ(refusal(bytes.substr(0, size)), "the IVF file is truncated");
  EXPECT_EQ(refusal(bytes + '\n'), "the IVF file is damaged");
}

TEST(Binary, EveryChangedByteIsSeen) {
  const std::string bytes = read_file(kSample);
  for (size_t i = 0; i < bytes.size(); ++i) {
    std::string changed = bytes;
    changed[i] = static_cast<char>(changed[i] ^ 1 << i % 8);
    ASSERT_NE(refusal(changed), "accepted") << "byte " << i;
  }
}

TEST(Binary, OtherFilesAreNamed) {
  std::string later = read_file(kSample);
  later[8] = 3;
  EXPECT_TRUE(contains(refusal(later), "has version 3, and this program reads versions 1 to 2"));
  EXPECT_EQ(refusal("entity e is end;"), "this is not a binary IVF file");
  Model invalid = random_model(0);
  invalid.scopes.clear();
  const ScratchFile file("invalid.ivf", to_binary(invalid));
  for (const std::string& path :
       {file.path, std::string("/dev/zero"), std::string("/"), file.path + ".missing"}) {
    try {
      read_model(path);
      ADD_FAILURE() << path;
    } catch (const Error& error) {
      EXPECT_TRUE(std::string(error.what()).starts_with("cannot read '" + path + "': ")) << error.what();
    }
  }
}

// What gets past the checksum is refused, or verified and printed, without a crash. If only its tables
// changed, it also runs.
TEST(Binary, DamageBehindAGoodChecksum) {
  const std::string bytes = read_file(kSample);
  const Model original = from_binary(bytes);
  const ScratchFile wave("damaged.vcd");
  const char* wanted = std::getenv("VCOMP_SEEDS");
  int refused = 0;
  int ran = 0;
  for (uint32_t seed = 0; seed < (wanted != nullptr ? std::stoul(wanted) : 1500); ++seed) {
    std::mt19937 random(seed);
    std::string changed = bytes;
    char& byte = changed[kHeaderSize + random() % (bytes.size() - kHeaderSize)];
    byte = static_cast<char>(random() % 2 == 0 ? random() : byte + random() % 5 - 2);
    repair_checksum(changed);
    Model model;
    try {
      model = from_binary(changed);
    } catch (const Error&) {
      continue;
    }
    dump(model);
    if (!verify(model).empty()) {
      ++refused;
    } else if (model.bodies == original.bodies && model.constants == original.constants &&
               model.heap == original.heap) {
      runtime::run_model(model, {"--stop-time=100ns", "--digest", "--wave=" + wave.path});
      ++ran;
    }
  }
  EXPECT_GT(refused, 100);
  EXPECT_GT(ran, 100);
}

}  // namespace
}  // namespace vcomp::ivf::test
