// Serves aslrun's binary protocol from the VIXL simulator. aslrun compiles this file on first use.
//
// The simulator reads instructions and data at host addresses, so the word and the case's memory are
// mapped into this process, and a fault arrives as a signal.
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <vector>

#include "../protocol.h"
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
  std::vector<region> regions;
};

// A single word runs once, even if it branches to itself.
status Execute(Core &core, uint64_t start, uint32_t word_count) {
  int stopped = sigsetjmp(escape, 0);
  running = !stopped;
  while (!stopped) {
    core.ExecuteInstruction();
    uint64_t offset = reinterpret_cast<uint64_t>(core.ReadPc()) - start;
    if (word_count == 1 || offset >= 4 * word_count || offset % 4) break;
  }
  running = false;
  return static_cast<status>(stopped);
}

// Leaves the registers and the memory of a completed case in `result`.
status Run(Core &core, const request &header, const uint8_t *body, std::vector<uint8_t> &result) {
  const uint64_t *scalars = reinterpret_cast<const uint64_t *>(body);
  if (has_system_call(&header)) return SYSTEM_CALL;
  if (scalars[AT_SVCR / 8]) return NO_SUCH_LENGTH;
  uint64_t pc = scalars[AT_PC / 8], page = getpagesize();
  Mappings code, data;
  if (pc % 4 || !code.Add({pc - pc % page, (pc % page + 4 * header.word_count + page - 1) / page * page})) return CANNOT_MAP;
  memcpy(reinterpret_cast<void *>(pc), header.words, 4 * header.word_count);

  const uint8_t *at = body + size_of_registers(header.vector_bytes, 0);
  result.assign(body, at);
  for (uint32_t i = 0; i < header.region_count; i++) {
    region wanted = *reinterpret_cast<const region *>(at);
    if (!data.Add(wanted)) return CANNOT_MAP;
    memcpy(reinterpret_cast<void *>(wanted.address), at + sizeof wanted, wanted.size);
    at += sizeof wanted + wanted.size;
  }

  core.Load(body, header.vector_bytes);
  status outcome = Execute(core, pc, header.word_count);
  core.Save(result.data(), header.vector_bytes);
  for (region each : data.regions) {
    const uint8_t *bytes = reinterpret_cast<const uint8_t *>(each.address);
    result.insert(result.end(), bytes, bytes + each.size);
  }
  return outcome;
}

}  // namespace

int main() {
  // VIXL prints its complaints on standard output, where they would be taken for answers.
  FILE *answers = fdopen(dup(1), "w");
  dup2(2, 1);
  setvbuf(stdout, nullptr, _IONBF, 0);
  rlimit no_core_dump = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core_dump);
  struct sigaction action = {};
  action.sa_sigaction = OnFault;
  action.sa_flags = SA_SIGINFO | SA_NODEFER;
  sigaction(SIGSEGV, &action, nullptr);
  sigaction(SIGBUS, &action, nullptr);

  Decoder decoder;
  Core core(&decoder);
  greeting hello = {GREETING_MAGIC, {kHwcap, kHwcap2, 0}, static_cast<uint32_t>(getpagesize()), 0xffff, 0, 0};
  fwrite(&hello, sizeof hello, 1, answers);

  std::vector<uint8_t> body, result;
  for (request header; fflush(answers) == 0 && fread(&header, sizeof header, 1, stdin) == 1;) {
    if (header.size < sizeof header || header.size > MAX_MESSAGE_BYTES) return 2;
    body.resize(header.size - sizeof header);
    if (fread(body.data(), body.size(), 1, stdin) != 1) return 2;
    status outcome = Run(core, header, body.data(), result);
    if (outcome != COMPLETED) result.clear();
    answer reply = {static_cast<uint32_t>(sizeof reply + result.size()), outcome,
                    reinterpret_cast<uint64_t>(fault_address)};
    fwrite(&reply, sizeof reply, 1, answers);
    fwrite(result.data(), 1, result.size(), answers);
  }
}
