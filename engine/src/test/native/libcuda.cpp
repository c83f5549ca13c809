// The calls of the CUDA driver API that Spall makes, with the checks that the documentation promises. See stand-in.sh.
// JCuda binds its other imports lazily, so a call that is missing here ends the process with the symbol's name.
#include <dlfcn.h>
#include <elf.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <list>
#include <string>

#include "grid.h"

namespace {

enum Status {
    SUCCESS = 0,
    INVALID_VALUE = 1,
    OUT_OF_MEMORY = 2,
    NOT_INITIALIZED = 3,
    NO_DEVICE = 100,
    INVALID_DEVICE = 101,
    INVALID_IMAGE = 200,
    INVALID_CONTEXT = 201,
    NO_BINARY_FOR_GPU = 209,
    INVALID_HANDLE = 400,
    NOT_FOUND = 500,
    ILLEGAL_ADDRESS = 700,
    LAUNCH_FAILED = 719,
    UNKNOWN = 999,
};

struct Function {
    StandInModule *module;
    const StandInEntry *entry;
};

struct Module {
    int file;
    void *library;
    StandInModule *state;
    std::list<Function> functions;
};

bool initialized;
int retained, streams, modules;
long launches, waits, bytes_up, bytes_down;
Status fault;  // once a kernel has faulted, every call fails until the context is released
DeviceMemory memory;
char the_context, the_stream;
thread_local void *current_context;

long setting(const char *name, long otherwise) {
    const char *text = getenv(name);
    return text && *text ? atol(text) : otherwise;
}

long device_count() { return setting("SPALL_STAND_IN_DEVICES", 1); }
int architecture() { return setting("SPALL_STAND_IN_CAPABILITY", 89); }
size_t capacity() { return setting("SPALL_STAND_IN_MEMORY", 8L << 30); }

Status injected(const char *call) {
    const char *name = getenv("SPALL_STAND_IN_FAIL");
    bool named = name && strlen(name) == strcspn(call, "_") && !strncmp(name, call, strlen(name));
    return named ? UNKNOWN : SUCCESS;
}

Status device_status(int device) {
    return !initialized ? NOT_INITIALIZED : device < 0 || device >= device_count() ? INVALID_DEVICE : SUCCESS;
}

Status context_status() { return retained && current_context ? fault : INVALID_CONTEXT; }
Status stream_status(void *stream) { return stream == &the_stream && streams ? context_status() : INVALID_HANDLE; }

void report_traffic() {
    const char *path = getenv("SPALL_STAND_IN_TRAFFIC");
    if (FILE *file = path ? fopen(path, "w") : nullptr) {
        fprintf(file, "%ld %ld %ld %ld\n", launches, waits, bytes_up, bytes_down);
        fclose(file);
    }
}

// Ends a copy that the host waits for, after which the device is idle.
Status copy_and_seal(void *to, const void *from, size_t bytes) {
    waits++;
    if (to && from) memcpy(to, from, bytes);
    memory.set_all_open(false);
    return to && from ? SUCCESS : INVALID_VALUE;
}

}  // namespace

#define REQUIRE(precondition)                              \
    if (Status status = injected(__func__)) return status; \
    if (Status status = (precondition)) return status

extern "C" {

Status cuGetErrorString(int status, const char **text) {
    *text = status == ILLEGAL_ADDRESS ? "a kernel used memory that is not its own" : "the stand-in refused";
    return SUCCESS;
}

Status cuDriverGetVersion(int *version) {
    REQUIRE(SUCCESS);
    *version = setting("SPALL_STAND_IN_DRIVER", 12060);
    return SUCCESS;
}

Status cuInit(unsigned flags) {
    REQUIRE(flags ? INVALID_VALUE : device_count() ? SUCCESS : NO_DEVICE);
    grid::shuffler.seed(setting("SPALL_STAND_IN_SEED", 1));
    initialized = true;
    return SUCCESS;
}

Status cuDeviceGetCount(int *count) {
    REQUIRE(device_status(0));
    *count = device_count();
    return SUCCESS;
}

Status cuDeviceGet(int *device, int ordinal) {
    REQUIRE(device_status(ordinal));
    *device = ordinal;
    return SUCCESS;
}

Status cuDeviceGetName(char *name, int length, int device) {
    REQUIRE(device_status(device));
    snprintf(name, length, "Stand-in GPU %d", device);
    return SUCCESS;
}

Status cuDeviceGetUuid(char *uuid, int device) {
    REQUIRE(device_status(device));
    memset(uuid, device, 16);
    return SUCCESS;
}

Status cuDeviceGetUuid_v2(char *uuid, int device) { return cuDeviceGetUuid(uuid, device); }

Status cuDeviceGetAttribute(int *value, int attribute, int device) {
    REQUIRE(device_status(device));
    enum { CAPABILITY_MAJOR = 75, CAPABILITY_MINOR = 76, SINGLE_TO_DOUBLE_RATIO = 87 };
    switch (attribute) {
        case CAPABILITY_MAJOR: *value = architecture() / 10; return SUCCESS;
        case CAPABILITY_MINOR: *value = architecture() % 10; return SUCCESS;
        case SINGLE_TO_DOUBLE_RATIO: *value = setting("SPALL_STAND_IN_RATIO", 64); return SUCCESS;
    default: return INVALID_VALUE;
    }
}

Status cuDevicePrimaryCtxRetain(void **context, int device) {
    REQUIRE(device_status(device));
    retained++;
    *context = &the_context;
    return SUCCESS;
}

Status cuDevicePrimaryCtxRelease_v2(int device) {
    if (!retained) return INVALID_CONTEXT;
    if (--retained == 0) {
        if (!fault && !getenv("SPALL_STAND_IN_FAIL") && (memory.used || modules || streams)) {
            fprintf(stderr, "stand-in: leaked %zu bytes, %d modules and %d streams\n", memory.used, modules, streams);
        }
        memory.free_all();
        report_traffic();
        modules = streams = launches = waits = bytes_up = bytes_down = 0;
        fault = SUCCESS;
        current_context = nullptr;
    }
    REQUIRE(device_status(device));
    return SUCCESS;
}

Status cuCtxSetCurrent(void *context) {
    REQUIRE(!context || (context == &the_context && retained) ? SUCCESS : INVALID_CONTEXT);
    current_context = context;
    return SUCCESS;
}

// Only a stream with the default flags keeps in order with plain copies.
Status cuStreamCreate(void **stream, unsigned flags) {
    REQUIRE(flags ? INVALID_VALUE : context_status());
    streams++;
    *stream = &the_stream;
    return SUCCESS;
}

Status cuStreamSynchronize(void *stream) {
    REQUIRE(stream_status(stream));
    waits++;
    memory.set_all_open(false);
    return SUCCESS;
}

Status cuStreamDestroy_v2(void *stream) {
    REQUIRE(stream_status(stream));
    streams--;
    return SUCCESS;
}

Status cuMemGetInfo_v2(size_t *free, size_t *total) {
    REQUIRE(context_status());
    *total = capacity();
    *free = capacity() - memory.used;
    return SUCCESS;
}

Status cuMemAlloc_v2(uintptr_t *address, size_t bytes) {
    REQUIRE(bytes ? context_status() : INVALID_VALUE);
    *address = bytes <= capacity() - memory.used ? memory.allocate(bytes) : 0;
    return *address ? SUCCESS : OUT_OF_MEMORY;
}

Status cuMemFree_v2(uintptr_t address) {
    REQUIRE(context_status());
    return memory.free(address) ? SUCCESS : INVALID_VALUE;
}

Status cuMemcpyHtoD_v2(uintptr_t to, const void *from, size_t bytes) {
    REQUIRE(memory.holding(uintptr_t(from), 1) ? INVALID_VALUE : context_status());
    bytes_up += bytes;
    return copy_and_seal(memory.open(to, bytes), from, bytes);
}

Status cuMemcpyDtoH_v2(void *to, uintptr_t from, size_t bytes) {
    REQUIRE(memory.holding(uintptr_t(to), 1) ? INVALID_VALUE : context_status());
    bytes_down += bytes;
    return copy_and_seal(to, memory.open(from, bytes), bytes);
}

Status cuMemsetD8Async(uintptr_t to, unsigned char value, size_t bytes, void *stream) {
    REQUIRE(stream_status(stream));
    void *target = memory.open(to, bytes);
    if (!target) return INVALID_VALUE;
    memset(target, value, bytes);
    return SUCCESS;
}

// An image comes without a length, but the linker puts the section table last.
Status cuModuleLoadData(Module **module, const Elf64_Ehdr *image) {
    REQUIRE(context_status());
    if (memcmp(image->e_ident, ELFMAG, SELFMAG) || image->e_machine != EM_X86_64) return INVALID_IMAGE;
    ssize_t bytes = image->e_shoff + image->e_shnum * image->e_shentsize;
    int file = memfd_create("module", MFD_CLOEXEC);
    std::string path = "/proc/self/fd/" + std::to_string(file);
    void *library = write(file, image, bytes) == bytes ? dlopen(path.c_str(), RTLD_NOW) : nullptr;
    auto *state = static_cast<StandInModule *>(library ? dlsym(library, "stand_in_module") : nullptr);
    if (!state) return INVALID_IMAGE;
    // A negative architecture stands for PTX, which suits every later GPU too.
    if (state->architecture < 0 ? -state->architecture > architecture() : state->architecture != architecture())
        return NO_BINARY_FOR_GPU;
    *module = new Module{file, library, state, {}};
    modules++;
    return SUCCESS;
}

Status cuModuleUnload(Module *module) {
    REQUIRE(context_status());
    dlclose(module->library);
    close(module->file);
    delete module;
    modules--;
    return SUCCESS;
}

Status cuModuleGetFunction(Function **function, Module *module, const char *name) {
    REQUIRE(context_status());
    void *entry = dlsym(module->library, (std::string("stand_in_entry_") + name).c_str());
    if (!entry) return NOT_FOUND;
    *function = &module->functions.emplace_back(Function{module->state, static_cast<StandInEntry *>(entry)});
    return SUCCESS;
}

Status cuLaunchKernel(Function *function, unsigned grid_x, unsigned grid_y, unsigned grid_z, unsigned block_x,
                      unsigned block_y, unsigned block_z, unsigned shared_bytes, void *stream, void **arguments,
                      void **extra) {
    REQUIRE(stream_status(stream));
    size_t threads = size_t(block_x) * block_y * block_z;
    bool grid_fits = grid_x - 1 < 0x7fffffffu && grid_y - 1 < 65535u && grid_z - 1 < 65535u;
    if (!grid_fits || threads == 0 || threads > grid::MAX_THREADS || shared_bytes || extra) return INVALID_VALUE;

    // Here a host address would work, and on a GPU it would not.
    for (int i = 0; i < function->entry->parameters; i++) {
        uintptr_t address = function->entry->is_pointer[i] ? *static_cast<uintptr_t *>(arguments[i]) : 0;
        if (address && !memory.holding(address, 0)) fault = ILLEGAL_ADDRESS;
    }
    if (++launches == setting("SPALL_STAND_IN_FAULT", 0)) fault = LAUNCH_FAILED;
    if (!fault) {
        memory.set_all_open(true);
        uint3 grid_size = {grid_x, grid_y, grid_z}, block_size = {block_x, block_y, block_z};
        if (!grid::run(function->module, function->entry, grid_size, block_size, arguments)) fault = ILLEGAL_ADDRESS;
    }
    return SUCCESS;
}

}  // extern "C"
