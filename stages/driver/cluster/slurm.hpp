#pragma once

#include "driver/cluster/engine.hpp"

namespace kognac::driver {

/// Works through `sbatch`, `srun`, `scontrol` and `scancel`.
const Engine& slurm_engine();

}  // namespace kognac::driver
