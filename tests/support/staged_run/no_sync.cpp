// These tests commit tens of thousands of tiny files, and would spend their time waiting for the
// disk. What a sync guarantees is the matter of the crash tests, so here it does nothing.

#include <unistd.h>

extern "C" int fsync(int /*descriptor*/) { return 0; }
