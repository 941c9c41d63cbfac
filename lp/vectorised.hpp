#pragma once

// Marks a kernel to be compiled twice, for AVX2 and for any x86-64; the loader picks one for the processor
// at hand. ARM64 always has its vector unit. The choice is made before ThreadSanitizer is ready, so that
// build gets the portable version.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12 && \
    !defined(__SANITIZE_THREAD__) && !defined(KUGI_PORTABLE_KERNELS)
#define KUGI_VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define KUGI_VECTORISED
#endif
