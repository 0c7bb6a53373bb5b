// All that differs between CUDA and OpenCL C. Any other compiler must define these names before it gets here.

#if defined(__OPENCL_VERSION__)

typedef long i64;
typedef ulong u64;
#define GLOBAL __global
#define LOCAL __local
#define INLINE static inline __attribute__((always_inline))
#define ENTRY __kernel void
#define SHARED_PARAMETER , __local int *shared
#define DECLARE_SHARED
#define GROUP_ID ((int) get_group_id(0))
#define GROUPS ((int) get_num_groups(0))
#define LANE ((int) get_local_id(0))
#define BARRIER() barrier(CLK_LOCAL_MEM_FENCE)
#define ATOMIC_ADD atomic_add
#define ATOMIC_OR atomic_or
#define ATOMIC_MAX atomic_max
#define ATOMIC_EXCHANGE atomic_xchg
#define LOWEST_BIT(bits) (63 - (int) clz((u64) (bits) & -(u64) (bits)))

#elif defined(__CUDACC__)

typedef long long i64;
typedef unsigned long long u64;
#define GLOBAL
#define LOCAL
#define INLINE static __device__ __forceinline__
#define ENTRY extern "C" __global__ void
#define SHARED_PARAMETER
#define DECLARE_SHARED extern __shared__ int shared[]
#define GROUP_ID ((int) blockIdx.x)
#define GROUPS ((int) gridDim.x)
#define LANE ((int) threadIdx.x)
#define BARRIER() __syncthreads()
#define ATOMIC_ADD atomicAdd
#define ATOMIC_OR atomicOr
#define ATOMIC_MAX atomicMax
#define ATOMIC_EXCHANGE atomicExch
#define LOWEST_BIT(bits) (__ffsll((i64) (bits)) - 1)

#endif

typedef unsigned char u8;
typedef unsigned int u32;
