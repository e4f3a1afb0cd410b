// Serves aslrun's binary protocol from the VIXL simulator. aslrun compiles this file on first use.
//
// The simulator reads instructions and data at host addresses, so the word and the case's memory are
// mapped into this process, and a fault arrives as a signal.
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>

#include "../adapter.h"
#include "aarch64/simulator-aarch64.h"

using namespace vixl::aarch64;

namespace {

// What the simulator of VIXL 5.1 implements, as Linux would report it. It decodes more than this, and
// runs the rest as if it were NOP.
// FP, AdvSIMD; CRC32, LSE, FP16; RDM, JSCVT, FCMA, LRCPC, DPB; DotProd; SVE, FHM; LRCPC2, FlagM.
constexpr uint64_t kHwcap = 0x3 | 0xf << 7 | 0x1f << 12 | 1 << 20 | 0x3 << 22 | 0x3 << 26;
// DPB2; FlagM2, FRINTTS.
constexpr uint64_t kHwcap2 = 0x1 | 0x3 << 7;

sigjmp_buf escape;
volatile sig_atomic_t running;
void *volatile fault_address;

void OnFault(int number, siginfo_t *info, void *) {
  if (!running) _exit(128 + number);
  fault_address = info->si_addr;
  siglongjmp(escape, FAULT);
}

// A release build of VIXL passes over the words that it rejects, so they are caught here.
class Core : public Simulator {
 public:
  explicit Core(Decoder *decoder) : Simulator(decoder, stderr) {
    SetCPUFeatures(vixl::CPUFeatures::All());
    SilenceExclusiveAccessWarning();
  }
  void VisitUnallocated(const Instruction *) override { siglongjmp(escape, UNDEFINED); }
  void VisitUnimplemented(const Instruction *) override { siglongjmp(escape, UNDEFINED); }
  [[noreturn]] void VisitReserved(const Instruction *) override { siglongjmp(escape, UNDEFINED); }
  // VIXL takes HLT as a request for its own services, such as printing and calling host code.
  void VisitException(const Instruction *instruction) override {
    siglongjmp(escape, instruction->Mask(ExceptionMask) == BRK ? TRAP : UNDEFINED);
  }

  void Load(const uint8_t *block, unsigned vector_bytes) {
    const uint64_t *scalars = reinterpret_cast<const uint64_t *>(block);
    if (GetVectorLengthInBytes() != vector_bytes) SetVectorLengthInBits(8 * vector_bytes);
    for (unsigned n = 0; n < 32; n++) WriteXRegister(n, scalars[n], NoRegLog, Reg31IsStackPointer);
    WritePc(reinterpret_cast<const Instruction *>(scalars[AT_PC / 8]), NoBranchLog);
    ReadNzcv().SetRawValue(scalars[AT_NZCV / 8] << 28);
    ReadFpcr().SetRawValue(scalars[AT_FPCR / 8]);
    ClearLocalMonitor();
    movprfx_ = nullptr;
    // VIXL makes first-fault loads fail at random. This private state must not outlast a case.
    memcpy(rand_state_, ReadPc(), sizeof rand_state_);
    EachVector(vector_bytes, [&](auto &reg, unsigned offset, unsigned size) {
      for (unsigned i = 0; i < size; i++) reg.Insert(i, block[offset + i]);
    });
  }

  void Save(uint8_t *block, unsigned vector_bytes) {
    uint64_t *scalars = reinterpret_cast<uint64_t *>(block);
    for (unsigned n = 0; n < 32; n++) scalars[n] = ReadXRegister(n, Reg31IsStackPointer);
    scalars[AT_PC / 8] = reinterpret_cast<uint64_t>(ReadPc());
    scalars[AT_NZCV / 8] = ReadNzcv().GetRawValue() >> 28;
    scalars[AT_FPCR / 8] = ReadFpcr().GetRawValue();
    EachVector(vector_bytes,
               [&](auto &reg, unsigned offset, unsigned size) { memcpy(block + offset, reg.GetBytes(), size); });
  }

 private:
  template <typename Action>
  void EachVector(unsigned bytes, Action act) {
    unsigned predicates = AT_VECTORS + 32 * bytes;
    for (unsigned n = 0; n < 32; n++) act(ReadVRegister(n), AT_VECTORS + n * bytes, bytes);
    for (unsigned n = 0; n < 16; n++) act(ReadPRegister(n), predicates + n * bytes / 8, bytes / 8);
    act(ReadFFR(), predicates + 2 * bytes, bytes / 8);
  }
};

// The pages of one case.
class Mappings {
 public:
  ~Mappings() {
    for (region each : regions) munmap(reinterpret_cast<void *>(each.address), each.size);
  }
  // Never replaces a mapping, so that a case cannot take the adapter's place.
  bool Add(region wanted) {
    void *hint = reinterpret_cast<void *>(wanted.address);
    void *got = mmap(hint, wanted.size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (got != MAP_FAILED) regions.push_back({reinterpret_cast<uint64_t>(got), wanted.size});
    return got == hint;
  }

 private:
  std::vector<region> regions;
};

// A single word runs once, even if it branches to itself.
status Execute(Core &core, const Case &next) {
  int stopped = sigsetjmp(escape, 0);
  running = !stopped;
  while (!stopped) {
    core.ExecuteInstruction();
    if (next.header.word_count == 1 || !next.HasWordAt(reinterpret_cast<uint64_t>(core.ReadPc()))) break;
  }
  running = false;
  return static_cast<status>(stopped);
}

status Run(Core &core, Case &next) {
  uint64_t page = getpagesize(), first_page = next.start & -page;
  Mappings mappings;
  if (!mappings.Add({first_page, (next.start + next.CodeBytes() - first_page + page - 1) & -page})) return CANNOT_MAP;
  memcpy(reinterpret_cast<void *>(next.start), next.header.words, next.CodeBytes());
  for (Region &each : next.memory) {
    if (!mappings.Add({each.address, each.bytes.size()})) return CANNOT_MAP;
    memcpy(reinterpret_cast<void *>(each.address), each.bytes.data(), each.bytes.size());
  }

  core.Load(next.registers.data(), next.header.vector_bytes);
  status outcome = Execute(core, next);
  core.Save(next.registers.data(), next.header.vector_bytes);
  next.fault_address = reinterpret_cast<uint64_t>(fault_address);
  for (Region &each : next.memory) memcpy(each.bytes.data(), reinterpret_cast<void *>(each.address), each.bytes.size());
  return outcome;
}

}  // namespace

int main() {
  struct sigaction action = {};
  action.sa_sigaction = OnFault;
  action.sa_flags = SA_SIGINFO | SA_NODEFER;
  sigaction(SIGSEGV, &action, nullptr);
  sigaction(SIGBUS, &action, nullptr);

  Decoder decoder;
  Core core(&decoder);
  return Serve(Greeting(kHwcap, kHwcap2, getpagesize(), 0xffff), [&](Case &next) { return Run(core, next); });
}
