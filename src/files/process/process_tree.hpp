#pragma once

#include <sys/types.h>

namespace gpdref::detail {

/// Ends a child that leads a session, and what it has started. Each gets SIGTERM, so that a wrapper
/// can end its workers, and SIGKILL if it is still there after two seconds. The child is reaped.
void end_process_tree(pid_t leader);

}  // namespace gpdref::detail
