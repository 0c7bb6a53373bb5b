// Runs the kernels on the host. A group's threads are coroutines that take turns from barrier to barrier, in an
// order that flips each time, so that a missing barrier shows.

#include <functional>
#include <vector>

// Saves this stack's pointer and carries on from another's. The C library's swapcontext makes a system call each
// time, which is far too slow for two barriers a byte. JCuda's library, and so this test, is for x86-64 alone.
extern "C" void switch_stack(void **save, void *resume);
asm(R"(
.pushsection .text
.hidden switch_stack
switch_stack:
    push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
    mov %rsp, (%rdi)
    mov %rsi, %rsp
    pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
    pop %rax
    jmp *%rax
.popsection
)");

namespace host {

// Not a power of two, so that the stacks do not share cache sets.
constexpr int STACK_WORDS = 2088;
constexpr int SAVED_REGISTERS = 6;

static int group;
static int groups;
static int lane;
static int *shared_memory;
static void *scheduler;
static std::vector<void *> threads;
static std::function<void()> body;
static int finished;

static void barrier() {
    switch_stack(&threads[lane], scheduler);
}

static void thread_main() {
    body();
    finished++;
    barrier();
}

template <typename Change> int atomically(int *cell, Change change) {
    int old = *cell;
    *cell = change(old);
    return old;
}

// Returns false if some threads ended while others waited at a barrier.
static bool run_group(int size) {
    static std::vector<void *> stacks;
    stacks.resize(size * STACK_WORDS);
    threads.resize(size);
    for (int i = 0; i < size; i++) {
        void **entry = &stacks[(i + 1) * STACK_WORDS - 2];
        *entry = (void *) thread_main;
        threads[i] = entry - SAVED_REGISTERS;
    }
    finished = 0;
    for (int round = group; finished == 0; round++) {
        for (int i = 0; i < size; i++) {
            lane = round % 2 == 0 ? i : size - 1 - i;
            switch_stack(&scheduler, threads[lane]);
        }
    }
    return finished == size;
}

} // namespace host

typedef long long i64;
typedef unsigned long long u64;
#define GLOBAL
#define LOCAL
#define INLINE static inline
#define ENTRY static void
#define SHARED_PARAMETER
#define DECLARE_SHARED int *shared = host::shared_memory
#define GROUP_ID host::group
#define GROUPS host::groups
#define LANE host::lane
#define BARRIER() host::barrier()
#define ATOMIC_ADD(cell, value) host::atomically(cell, [&](int old) { return (int) ((unsigned) old + (value)); })
#define ATOMIC_OR(cell, value) host::atomically(cell, [&](int old) { return old | (value); })
#define ATOMIC_MAX(cell, value) host::atomically(cell, [&](int old) { return old > (value) ? old : (value); })
#define ATOMIC_EXCHANGE(cell, value) host::atomically(cell, [&](int) { return value; })
#define LOWEST_BIT(bits) __builtin_ctzll(bits)
