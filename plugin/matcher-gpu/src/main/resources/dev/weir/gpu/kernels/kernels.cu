// Every kernel, for nvcc and for OpenCL alike. A launch runs them in this order; docs/gpu.md describes them.

#include "dialect.h"
#include "layout.h"
#include "launch.h"
#include "dfa.h"
#include "nfa.h"
#include "relate.h"
