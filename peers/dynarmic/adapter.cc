// Serves aslrun's binary protocol from dynarmic. aslrun compiles this file on first use.
//
// dynarmic translates the words as one block, with all its safe optimisations. Every access comes back here
// as a call, and fetching from outside the words ends the run.
#include <dynarmic/interface/A64/a64.h>
#include <dynarmic/interface/exclusive_monitor.h>

#include "../adapter.h"

namespace {

using namespace Dynarmic::A64;

// The features of which dynarmic 6 decodes at least a part. It says which words it leaves out. FP16 is not
// among them: it runs a few half-precision words, and calls the others UNDEFINED.
// FP, AdvSIMD; AES, PMULL, SHA1, SHA256, CRC32; RDM; FCMA; SHA3, SM3, SM4, DotProd, SHA512; FlagM.
constexpr uint64_t kHwcap = 0x3 | 0x1f << 3 | 1 << 12 | 1 << 14 | 0x1f << 17 | 1 << 27;
// FlagM2.
constexpr uint64_t kHwcap2 = 1 << 7;

class Core : public UserCallbacks {
 public:
  Core() : jit_(Configuration()) {}

  status Run(Case &next) {
    case_ = &next;
    outcome_ = COMPLETED;
    jit_.InvalidateCacheRange(last_start_, 4 * MAX_WORDS);
    jit_.InvalidateCacheRange(next.start, 4 * MAX_WORDS);
    last_start_ = next.start;
    Load(next);
    // A run also ends when dynarmic has only cleared its cache.
    for (has_ended_ = false; !has_ended_;) jit_.Run();
    Save(next);
    return outcome_;
  }

 private:
  UserConfig Configuration() {
    UserConfig config{};
    config.callbacks = this;
    config.global_monitor = &monitor_;
    config.tpidr_el0 = &thread_pointer_;
    config.tpidrro_el0 = &read_only_thread_pointer_;
    config.enable_cycle_counting = false;
    return config;
  }

  void Load(Case &next) {
    for (unsigned n = 0; n < 31; n++) jit_.SetRegister(n, next.X(n));
    for (unsigned n = 0; n < 32; n++) jit_.SetVector(n, *reinterpret_cast<Vector *>(next.Vector(n)));
    jit_.SetSP(next.Scalar(AT_SP));
    jit_.SetPC(next.start);
    jit_.SetPstate(next.Scalar(AT_NZCV) << 28);
    jit_.SetFpcr(next.Scalar(AT_FPCR));
    jit_.SetFpsr(next.Scalar(AT_FPSR));
    thread_pointer_ = next.Scalar(AT_TPIDR_EL0);
    jit_.ClearExclusiveState();
    monitor_.Clear();
  }

  void Save(Case &next) {
    for (unsigned n = 0; n < 31; n++) next.X(n) = jit_.GetRegister(n);
    for (unsigned n = 0; n < 32; n++) *reinterpret_cast<Vector *>(next.Vector(n)) = jit_.GetVector(n);
    next.Scalar(AT_SP) = jit_.GetSP();
    next.Scalar(AT_NZCV) = jit_.GetPstate() >> 28;
    next.Scalar(AT_FPCR) = jit_.GetFpcr();
    next.Scalar(AT_FPSR) = jit_.GetFpsr();
    next.Scalar(AT_TPIDR_EL0) = thread_pointer_;
  }

  // The block runs on after a fault, so the first reason to stop is the one that counts.
  void End(status reason) {
    if (!has_ended_) outcome_ = reason;
    has_ended_ = true;
    jit_.HaltExecution();
  }

  // Translation is the embedder's job, so the top byte of an address is dropped here, as Linux has it.
  uint8_t &ByteAt(VAddr tagged) {
    VAddr address = static_cast<int64_t>(tagged << 8) >> 8;
    for (Region &each : case_->memory) {
      if (address - each.address < each.bytes.size()) return each.bytes[address - each.address];
    }
    if (!has_ended_) case_->fault_address = address;
    End(FAULT);
    return nowhere_;
  }

  template <typename Value>
  Value Read(VAddr address) {
    Value value;
    for (size_t i = 0; i < sizeof value; i++) reinterpret_cast<uint8_t *>(&value)[i] = ByteAt(address + i);
    return value;
  }

  template <typename Value>
  bool Write(VAddr address, Value value) {
    for (size_t i = 0; i < sizeof value; i++) ByteAt(address + i) = reinterpret_cast<uint8_t *>(&value)[i];
    return true;
  }

#define ACCESSES(bits, Value)                                                                \
  Value MemoryRead##bits(VAddr address) override { return Read<Value>(address); }            \
  void MemoryWrite##bits(VAddr address, Value value) override { Write(address, value); }     \
  bool MemoryWriteExclusive##bits(VAddr address, Value value, Value expected) override {     \
    return Read<Value>(address) == expected && Write(address, value);                        \
  }
  ACCESSES(8, uint8_t)
  ACCESSES(16, uint16_t)
  ACCESSES(32, uint32_t)
  ACCESSES(64, uint64_t)
  ACCESSES(128, Vector)

  std::optional<uint32_t> MemoryReadCode(VAddr address) override {
    return case_->HasWordAt(address) ? std::optional(case_->WordAt(address)) : std::nullopt;
  }

  void ExceptionRaised(VAddr pc, Exception exception) override {
    switch (exception) {
      case Exception::NoExecuteFault:
        case_->Scalar(AT_PC) = pc;
        return End(COMPLETED);
      case Exception::Breakpoint:
        return End(TRAP);
      case Exception::UnallocatedEncoding:
      case Exception::ReservedValue:
      case Exception::UnpredictableInstruction:
        return End(UNDEFINED);
      default:  // A hint, such as WFI.
        return;
    }
  }

  void InterpreterFallback(VAddr, size_t) override { End(UNKNOWN_WORD); }
  void CallSVC(uint32_t) override { End(SYSTEM_CALL); }
  void AddTicks(uint64_t) override {}
  uint64_t GetTicksRemaining() override { return 1; }
  uint64_t GetCNTPCT() override { return 0; }

  Case *case_;
  status outcome_;
  bool has_ended_;
  uint8_t nowhere_ = 0;
  uint64_t last_start_ = 0, thread_pointer_ = 0, read_only_thread_pointer_ = 0;
  Dynarmic::ExclusiveMonitor monitor_{1};
  Jit jit_;
};

}  // namespace

int main() {
  Core core;
  return Serve(Greeting(kHwcap, kHwcap2, 4096, 1), [&](Case &next) { return core.Run(next); });
}
