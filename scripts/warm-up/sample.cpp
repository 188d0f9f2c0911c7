// The build lays this out to learn which code a usual run needs. See run.cjs.
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#define COUNT(n) ((n) * sizeof(int) + 1)

namespace sample {
enum class Mode : std::uint8_t { off, on = 1 << 2 };

struct Base {
  virtual ~Base() = default;
  char tag;
};

#pragma pack(push, 2)
struct Record : Base {
  std::string name;
  std::vector<int> values;
  std::map<int, std::unique_ptr<Base>> children;
  std::unordered_map<std::string, std::shared_ptr<Base>> named;
  std::mutex lock;
  int (*compare)(const void *, const void *);
  std::function<void(int)> callback;
  union {
    Mode mode;
    unsigned bits : 3;
  };
  alignas(2) char text[COUNT(2)];
};
#pragma pack(pop)
} // namespace sample
