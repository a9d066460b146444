// Preloaded into the program, this plays a file system that lacks what REFUSE names:
//
//   symlink, link, fsync, lock  the call is not supported
//   folder-sync                 only files can be synced, as on SMB
//   remove                      no file named terms.kog goes away, as on NFS while it is open
//   threads                     no thread can be started, as under `ulimit -u`

#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <cstdlib>
#include <string_view>

namespace {

bool refuses(std::string_view what) {
  const char* const refused = std::getenv("REFUSE");
  return refused != nullptr && refused == what;
}

template <class... Arguments>
int unless(bool refused, int error, const char* name, Arguments... arguments) {
  if (!refused)
    return reinterpret_cast<int (*)(Arguments...)>(::dlsym(RTLD_NEXT, name))(arguments...);
  errno = error;
  return -1;
}

bool stays(const char* path) {
  return refuses("remove") && std::string_view(path).ends_with("terms.kog");
}

}  // namespace

extern "C" {

int symlink(const char* target, const char* path) noexcept {
  return unless(refuses("symlink"), EPERM, "symlink", target, path);
}

int link(const char* from, const char* to) noexcept {
  return unless(refuses("link"), EPERM, "link", from, to);
}

int fsync(int descriptor) {
  struct stat status {};
  ::fstat(descriptor, &status);
  return unless(refuses("fsync") || (refuses("folder-sync") && S_ISDIR(status.st_mode)), EINVAL,
                "fsync", descriptor);
}

int fcntl(int descriptor, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void* const argument = va_arg(rest, void*);
  va_end(rest);
  return unless(refuses("lock") && command == F_OFD_SETLK, ENOLCK, "fcntl", descriptor, command,
                argument);
}

int unlinkat(int folder, const char* path, int flags) noexcept {
  return unless(stays(path), EBUSY, "unlinkat", folder, path, flags);
}

int remove(const char* path) noexcept { return unless(stays(path), EBUSY, "remove", path); }

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*),
                   void* argument) noexcept {
  return refuses("threads")
             ? EAGAIN
             : unless(false, 0, "pthread_create", thread, attributes, start, argument);
}

}  // extern "C"
