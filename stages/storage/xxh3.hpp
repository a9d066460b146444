#pragma once

// xxHash's functions, by way of the ones that pick the CPU's widest instructions where the library
// has them. The hashes are the same either way.

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

#if defined(__x86_64__) && __has_include(<xxh_x86dispatch.h>)
#include <xxh_x86dispatch.h>
#endif
