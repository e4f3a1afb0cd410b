// Serves aslrun's binary protocol from Unicorn. aslrun compiles this file on first use.
//
// Unicorn starts at EL1. The adapter sets the system registers as Linux does, drops to EL0, and starts each
// case from that state. The words stand in a page of UDF, so leaving them ends the run with an exception.
#include <unicorn/unicorn.h>

#include <cstdlib>

#include "../adapter.h"

namespace {

// FP, AdvSIMD and CPUID: the other features are read from its ID registers. Unicorn has no way to reach
// SVE's registers, so that is left out.
constexpr uint64_t kHwcap = 0x3 | 1 << 11;
constexpr uint64_t kPage = 4096;

// The numbers that QEMU, and so Unicorn, gives exceptions.
enum Exception { kNone = -1, kUndefined = 1, kBreakpoint = 7, kHypervisorCall = 11, kMonitorCall = 13 };

void Check(uc_err error) {
  if (error == UC_ERR_OK) return;
  fprintf(stderr, "Unicorn: %s\n", uc_strerror(error));
  exit(2);
}

class Core {
 public:
  Core() {
    Check(uc_open(UC_ARCH_ARM64, UC_MODE_ARM, &engine_));
    Check(uc_ctl_set_cpu_model(engine_, UC_CPU_ARM64_MAX));
    uc_hook hook;
    Check(uc_hook_add(engine_, &hook, UC_HOOK_INTR, reinterpret_cast<void *>(OnException), this, 1, 0));
    Check(uc_hook_add(engine_, &hook, UC_HOOK_MEM_INVALID, reinterpret_cast<void *>(OnBadAccess), this, 1, 0));
    EnterEl0();
    Check(uc_context_alloc(engine_, &at_el0_));
    Check(uc_context_save(engine_, at_el0_));
  }

  status Run(Case &next) {
    Check(uc_context_restore(engine_, at_el0_));
    if (!Place(next)) return CANNOT_MAP;
    EachRegister(next, [&](int name, void *value) { uc_reg_write(engine_, name, value); });
    uint64_t flags = next.Scalar(AT_NZCV) << 28;
    uc_reg_write(engine_, UC_ARM64_REG_NZCV, &flags);

    status outcome = Execute(next);
    EachRegister(next, [&](int name, void *value) { uc_reg_read(engine_, name, value); });
    next.Scalar(AT_NZCV) = Read(UC_ARM64_REG_NZCV) >> 28 & 15;
    next.Scalar(AT_PC) = Read(UC_ARM64_REG_PC);
    for (Region &each : next.memory) uc_mem_read(engine_, each.address, each.bytes.data(), each.bytes.size());
    return outcome;
  }

 private:
  static void OnException(uc_engine *engine, uint32_t number, void *self) {
    static_cast<Core *>(self)->exception_ = number;
    uc_emu_stop(engine);
  }

  static bool OnBadAccess(uc_engine *, uc_mem_type, uint64_t address, int, int64_t, void *self) {
    static_cast<Core *>(self)->bad_address_ = address;
    return false;
  }

  uint64_t Read(int name) {
    uint64_t value = 0;
    uc_reg_read(engine_, name, &value);
    return value;
  }

  void SetSystemBits(uint32_t op1, uint32_t crn, uint32_t crm, uint32_t op2, uint64_t bits) {
    uc_arm64_cp_reg system = {crn, crm, 3, op1, op2, 0};
    if (uc_reg_read(engine_, UC_ARM64_REG_CP_REG, &system) != UC_ERR_OK) return;
    system.val |= bits;
    uc_reg_write(engine_, UC_ARM64_REG_CP_REG, &system);
  }

  void EnterEl0() {
    // SCR_EL3 and HCR_EL2: the lower levels are AArch64 and non-secure, and may use pointer authentication.
    SetSystemBits(6, 1, 1, 0, 1 | 1 << 10 | 3 << 16);
    SetSystemBits(4, 1, 1, 0, 1ull << 31 | 3ull << 40);
    // SCTLR_EL1: SA0, EnDB, DZE, UCT, nTWI, nTWE, UCI, EnDA, EnIB and EnIA.
    SetSystemBits(0, 1, 0, 0, 1 << 4 | 7 << 13 | 1 << 16 | 1 << 18 | 3 << 26 | 3u << 30);
    // CPACR_EL1: floating point. TCR_EL1: 48-bit addresses, whose top byte is ignored in the lower half.
    SetSystemBits(0, 1, 0, 2, 3 << 20);
    SetSystemBits(0, 2, 0, 2, 16 | 16 << 16 | 1ull << 37);
    // CNTKCTL_EL1: the virtual counter can be read.
    SetSystemBits(0, 14, 1, 0, 2);
    // ELR_EL1: where ERET goes. SPSR_EL1 is zero, which means EL0.
    SetSystemBits(0, 4, 0, 1, kPage + 4);
    const uint32_t eret = 0xd69f03e0;
    Check(uc_mem_map(engine_, kPage, kPage, UC_PROT_ALL));
    Check(uc_mem_write(engine_, kPage, &eret, sizeof eret));
    Check(uc_emu_start(engine_, kPage, 0, 0, 0));
    Check(uc_mem_unmap(engine_, kPage, kPage));
  }

  template <typename Action>
  void EachRegister(Case &next, Action act) {
    for (unsigned n = 0; n < 29; n++) act(UC_ARM64_REG_X0 + n, &next.X(n));
    act(UC_ARM64_REG_X29, &next.X(29));
    act(UC_ARM64_REG_X30, &next.X(30));
    act(UC_ARM64_REG_SP, &next.Scalar(AT_SP));
    act(UC_ARM64_REG_FPCR, &next.Scalar(AT_FPCR));
    act(UC_ARM64_REG_FPSR, &next.Scalar(AT_FPSR));
    act(UC_ARM64_REG_TPIDR_EL0, &next.Scalar(AT_TPIDR_EL0));
    for (unsigned n = 0; n < 32; n++) act(UC_ARM64_REG_Q0 + n, next.Vector(n));
  }

  // Mapping is slow, so the last case's pages are kept if this case has the same ones.
  bool Place(const Case &next) {
    uint64_t first_page = next.start & -kPage;
    uint64_t code_bytes = (next.start + next.CodeBytes() - first_page + kPage - 1) & -kPage;
    std::vector<std::pair<uint64_t, uint64_t>> wanted = {{first_page, code_bytes}};
    for (const Region &each : next.memory) wanted.push_back({each.address, each.bytes.size()});
    if (wanted != mapped_) {
      for (auto [address, size] : mapped_) Check(uc_mem_unmap(engine_, address, size));
      mapped_.clear();
      for (auto [address, size] : wanted) {
        uint32_t rights = UC_PROT_READ | (mapped_.empty() ? UC_PROT_EXEC : UC_PROT_WRITE);
        if (uc_mem_map(engine_, address, size, rights) != UC_ERR_OK) return false;
        mapped_.push_back({address, size});
      }
    }
    std::vector<uint8_t> code(code_bytes);
    memcpy(&code[next.start - first_page], next.header.words, next.CodeBytes());
    Check(uc_mem_write(engine_, first_page, code.data(), code_bytes));
    Check(uc_ctl_remove_cache(engine_, first_page, first_page + code_bytes));
    for (const Region &each : next.memory) {
      Check(uc_mem_write(engine_, each.address, each.bytes.data(), each.bytes.size()));
    }
    return true;
  }

  // As Linux does, this answers an MRS of an ID register, which is UNDEFINED at EL0.
  bool EmulateIdRead(uint32_t word) {
    if ((word & 0xfffff800) != 0xd5380000) return false;
    uc_arm64_cp_reg system = {0, word >> 8 & 7, 3, 0, word >> 5 & 7, 0};
    if (uc_reg_read(engine_, UC_ARM64_REG_CP_REG, &system) != UC_ERR_OK) return false;
    unsigned n = word & 31;
    if (n < 31) uc_reg_write(engine_, n < 29 ? UC_ARM64_REG_X0 + n : UC_ARM64_REG_X29 + n - 29, &system.val);
    return true;
  }

  status Execute(Case &next) {
    for (uint64_t pc = next.start;; pc += 4) {
      exception_ = kNone;
      uc_err error = uc_emu_start(engine_, pc, ~0ull, 0, 0);
      bool is_fetch = error == UC_ERR_FETCH_UNMAPPED || error == UC_ERR_FETCH_PROT;
      pc = Read(UC_ARM64_REG_PC);
      if (error != UC_ERR_OK && !is_fetch) {
        next.fault_address = bad_address_;
        return FAULT;
      }
      if (exception_ == kHypervisorCall || exception_ == kMonitorCall) return TRAP;
      if (is_fetch || !next.HasWordAt(pc)) return COMPLETED;
      if (exception_ != kUndefined) return exception_ == kBreakpoint ? TRAP : FAULT;
      if (!EmulateIdRead(next.WordAt(pc))) return UNDEFINED;
    }
  }

  uc_engine *engine_;
  uc_context *at_el0_;
  std::vector<std::pair<uint64_t, uint64_t>> mapped_;
  int exception_;
  uint64_t bad_address_ = 0;
};

}  // namespace

int main() {
  Core core;
  return Serve(Greeting(kHwcap, 0, kPage, 1), [&](Case &next) { return core.Run(next); });
}
