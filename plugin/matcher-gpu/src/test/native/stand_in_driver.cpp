// A libcuda.so.1 for tests, which runs the kernels' own source on the host. It is stricter than a driver: any wrong
// handle, size or order ends the process with a message.
//
// Work waits in its stream until the stream is synchronised, the latest moment that CUDA allows. Memory starts as
// rubbish and ends at a page that cannot be touched. Pinned memory must not change while a copy from it waits.

#include <sys/mman.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <mutex>
#include <set>
#include <string>

#include "host_threads.h"
#include "kernels.cu"

namespace {

constexpr int SUCCESS = 0;
constexpr int ATTRIBUTE_SHARED_MEMORY = 8;
constexpr unsigned MAX_SHARED_BYTES = 48 * 1024;
constexpr unsigned MAX_GROUP_SIZE = 1024;
constexpr size_t PAGE = 4096;
constexpr size_t ALIGNMENT = 8;
constexpr int RUBBISH = 0xA5;
constexpr int ARGUMENTS = 6;

struct Function {
    void (*entry)(BUFFERS);
    bool has_barriers;
};

struct Work {
    std::vector<const char *> touched;
    std::function<void()> run;
};

typedef std::vector<Work> Stream;
typedef std::map<const char *, size_t> Allocations;

const std::map<std::string, Function> FUNCTIONS = {
    {"begin_launch", {begin_launch, false}}, {"dfa_uncompressed", {dfa_uncompressed, false}},
    {"dfa_compressed", {dfa_compressed, false}}, {"dfa_enhanced", {dfa_enhanced, false}},
    {"dfa_enhanced_cached", {dfa_enhanced_cached, false}}, {"dfa_join", {dfa_join, false}},
    {"nfa_blocks", {nfa_blocks, true}}, {"hybrid_tails", {hybrid_tails, true}},
    {"nfa_join", {nfa_join, true}}, {"relate", {relate, false}},
};

std::mutex lock;
bool started;
int context;
thread_local void *current_context;
std::string module;
Allocations on_device;
Allocations pinned;
std::set<Stream *> streams;

void require(bool holds, const char *rule) {
    if (!holds) {
        fprintf(stderr, "stand-in driver: %s\n", rule);
        _Exit(1);
    }
}

// Held for the length of each call that needs a context.
struct Call {
    std::lock_guard<std::mutex> guard{lock};

    Call() {
        require(current_context == &context, "the thread has no current context");
    }
};

size_t round_up(size_t bytes, size_t unit) {
    return (bytes + unit - 1) / unit * unit;
}

char *map_guarded(size_t bytes) {
    size_t length = round_up(bytes, PAGE);
    char *pages = (char *) mmap(nullptr, length + PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    require(pages != MAP_FAILED && mprotect(pages + length, PAGE, PROT_NONE) == 0, "out of memory");
    return (char *) memset(pages + length - round_up(bytes, ALIGNMENT), RUBBISH, bytes);
}

void unmap_guarded(const char *start, size_t bytes) {
    munmap((void *) ((size_t) start / PAGE * PAGE), round_up(bytes, PAGE) + PAGE);
}

int allocate(Allocations &kind, char **result, size_t bytes) {
    Call call;
    require(bytes > 0, "an allocation is empty");
    kind[*result = map_guarded(bytes)] = bytes;
    return SUCCESS;
}

bool is_waited_on(const char *allocation, const Stream *except) {
    for (const Stream *stream : streams) {
        for (const Work &work : *stream) {
            for (const char *touched : work.touched) {
                if (touched == allocation && stream != except) {
                    return true;
                }
            }
        }
    }
    return false;
}

int release(Allocations &kind, const char *start) {
    Call call;
    require(kind.count(start) == 1, "freed what is not allocated");
    require(!is_waited_on(start, nullptr), "freed what a stream has yet to use");
    unmap_guarded(start, kind[start]);
    kind.erase(start);
    return SUCCESS;
}

const char *allocation_of(const Allocations &kind, const char *from, size_t bytes) {
    auto found = kind.upper_bound(from);
    require(found != kind.begin(), "memory is of the wrong kind");
    --found;
    require(bytes > 0 && from + bytes <= found->first + found->second, "a range is empty or outside its allocation");
    return found->first;
}

int enqueue(Stream *stream, Work work) {
    require(streams.count(stream) == 1, "there is no such stream");
    for (const char *allocation : work.touched) {
        require(!is_waited_on(allocation, stream), "two streams use the same memory with nothing to order them");
    }
    stream->push_back(work);
    return SUCCESS;
}

void run_kernel(const Function &function, const std::vector<const char *> &at, int groups, int size, int shared) {
    host::groups = groups;
    host::shared_memory = (int *) map_guarded(shared);
    host::body = [&] {
        function.entry((int *) at[0], (int *) at[1], (u8 *) at[2], (int *) at[3], (i64 *) at[4], (int *) at[5]);
    };
    for (host::group = groups - 1; host::group >= 0; host::group--) {
        memset(host::shared_memory, RUBBISH, shared);
        if (function.has_barriers) {
            require(host::run_group(size), "threads of one group passed different barriers");
        }
        for (host::lane = 0; !function.has_barriers && host::lane < size; host::lane++) {
            host::body();
        }
    }
    unmap_guarded((char *) host::shared_memory, shared);
}

int on_the_device(int device) {
    require(started && device == 0, "the driver is not started, or there is no such device");
    return SUCCESS;
}

} // namespace

extern "C" {

int cuInit(unsigned flags) {
    started = flags == 0;
    return on_the_device(0);
}

int cuDeviceGetCount(int *count) {
    *count = 1;
    return on_the_device(0);
}

int cuDeviceGet(int *device, int index) {
    return on_the_device(*device = index);
}

int cuDeviceGetName(char *name, int length, int device) {
    snprintf(name, length, "stand-in driver on the host (not a GPU)");
    return on_the_device(device);
}

int cuDeviceTotalMem_v2(size_t *bytes, int device) {
    *bytes = 1 << 30;
    return on_the_device(device);
}

int cuDeviceGetAttribute(int *value, int attribute, int device) {
    require(attribute == ATTRIBUTE_SHARED_MEMORY, "the attribute is unknown");
    *value = MAX_SHARED_BYTES;
    return on_the_device(device);
}

int cuDevicePrimaryCtxRetain(void **result, int device) {
    *result = &context;
    return on_the_device(device);
}

int cuCtxSetCurrent(void *given) {
    require(given == &context, "there is no such context");
    current_context = given;
    return SUCCESS;
}

int cuModuleLoadData(void **result, const char *image) {
    Call call;
    module = image;
    require(module.find(".target sm_") != std::string::npos, "the module is not PTX");
    *result = &module;
    return SUCCESS;
}

int cuModuleGetFunction(const Function **result, void *given, const char *name) {
    Call call;
    require(given == &module && module.find(".entry " + std::string(name) + "(") != std::string::npos,
            "the module has no such kernel");
    *result = &FUNCTIONS.at(name);
    return SUCCESS;
}

int cuMemAlloc_v2(char **result, size_t bytes) {
    return allocate(on_device, result, bytes);
}

int cuMemHostAlloc(char **result, size_t bytes, unsigned) {
    return allocate(pinned, result, bytes);
}

int cuMemFree_v2(char *start) {
    return release(on_device, start);
}

int cuMemFreeHost(char *start) {
    return release(pinned, start);
}

int cuStreamCreate(Stream **result, unsigned) {
    Call call;
    streams.insert(*result = new Stream);
    return SUCCESS;
}

int cuStreamSynchronize(Stream *stream) {
    Call call;
    require(streams.count(stream) == 1, "there is no such stream");
    for (const Work &work : *stream) {
        work.run();
    }
    stream->clear();
    return SUCCESS;
}

int cuStreamDestroy_v2(Stream *stream) {
    Call call;
    require(streams.erase(stream) == 1 && stream->empty(), "the stream is unknown or busy");
    delete stream;
    return SUCCESS;
}

int cuMemcpyHtoDAsync_v2(char *to, const char *from, size_t bytes, Stream *stream) {
    Call call;
    std::vector<const char *> touched = {allocation_of(on_device, to, bytes), allocation_of(pinned, from, bytes)};
    return enqueue(stream, {touched, [=, before = std::string(from, bytes)] {
        require(memcmp(from, before.data(), bytes) == 0, "pinned memory changed while a copy from it waited");
        memcpy(to, from, bytes);
    }});
}

int cuMemcpyDtoHAsync_v2(char *to, const char *from, size_t bytes, Stream *stream) {
    Call call;
    std::vector<const char *> touched = {allocation_of(pinned, to, bytes), allocation_of(on_device, from, bytes)};
    return enqueue(stream, {touched, [=] { memcpy(to, from, bytes); }});
}

int cuLaunchKernel(const Function *function, unsigned groups, unsigned groups_y, unsigned groups_z, unsigned size,
        unsigned size_y, unsigned size_z, unsigned shared, Stream *stream, char ***parameters, void **extra) {
    Call call;
    bool known = false;
    for (const auto &named : FUNCTIONS) {
        known |= &named.second == function;
    }
    require(known && extra == nullptr, "there is no such kernel");
    require(groups > 0 && groups_y * groups_z * size_y * size_z == 1, "the grid is not a line");
    require(size == GROUP_SIZE && size <= MAX_GROUP_SIZE && shared <= MAX_SHARED_BYTES, "the group has a wrong size");
    std::vector<const char *> buffers;
    for (int i = 0; i < ARGUMENTS; i++) {
        require(on_device.count(*parameters[i]) == 1, "an argument is not device memory");
        buffers.push_back(*parameters[i]);
    }
    // Tables are only read, so streams may share them.
    std::vector<const char *> written(buffers.begin() + 1, buffers.end());
    return enqueue(stream, {written, [=] { run_kernel(*function, buffers, groups, size, shared); }});
}

} // extern "C"
