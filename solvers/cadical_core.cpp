#include "cadical_core.h"

#include <cadical.hpp>
#include <vector>

namespace {

struct Core final : CaDiCaL::Terminator, CaDiCaL::Learner {
  CaDiCaL::Solver solver;
  void *stop_data = nullptr;
  int (*stop)(void *data) = nullptr;
  void *learn_data = nullptr;
  void (*on_learnt)(void *data, int32_t *clause) = nullptr;
  int longest = 0;
  std::vector<int32_t> learnt;

  bool terminate() override { return stop(stop_data) != 0; }
  bool learning(int size) override { return size <= longest; }
  void learn(int lit) override {
    learnt.push_back(lit);
    if (lit == 0) {
      on_learnt(learn_data, learnt.data());
      learnt.clear();
    }
  }
};

struct Lister final : CaDiCaL::WitnessIterator {
  pbe_trace_fn *on_clause;
  void *user;
  size_t count = 0;

  Lister(pbe_trace_fn *to, void *data) : on_clause(to), user(data) {}
  bool witness(const std::vector<int> &clause, const std::vector<int> &) override {
    on_clause(user, PBE_TRACE_SET_ASIDE, clause.data(), clause.size());
    count++;
    return true;
  }
};

CaDiCaL::Solver &solver_of(void *core) { return static_cast<Core *>(core)->solver; }

} // namespace

pbe_backend pbe_cadical_calls(void) {
  pbe_backend calls = {};
  calls.init = []() -> void * {
    Core *core = new Core;
    core->solver.set("quiet", 1);
    return core;
  };
  calls.release = [](void *core) { delete static_cast<Core *>(core); };
  calls.add = [](void *core, int32_t lit) { solver_of(core).add(lit); };
  calls.assume = [](void *core, int32_t lit) { solver_of(core).assume(lit); };
  calls.solve = [](void *core) { return solver_of(core).solve(); };
  calls.val = [](void *core, int32_t var) { return solver_of(core).val(var); };
  calls.failed = [](void *core, int32_t lit) { return int(solver_of(core).failed(lit)); };
  calls.limit_conflicts = [](void *core, int limit) { solver_of(core).limit("conflicts", limit); };
  calls.set_terminate = [](void *self, void *data, int (*stop)(void *data)) {
    Core *core = static_cast<Core *>(self);
    core->stop_data = data;
    core->stop = stop;
    core->solver.connect_terminator(core);
  };
  calls.set_learn = [](void *self, void *data, int longest,
                       void (*on_learnt)(void *data, int32_t *clause)) {
    Core *core = static_cast<Core *>(self);
    core->learn_data = data;
    core->longest = longest;
    core->on_learnt = on_learnt;
    core->solver.connect_learner(core);
  };
  calls.trace = [](void *core, FILE *file) {
    CaDiCaL::Solver &solver = solver_of(core);
    return solver.set("binary", 1) && solver.trace_proof(file, "<trace>");
  };
  calls.list_set_aside = [](void *core, pbe_trace_fn *on_clause, void *user) {
    Lister lister(on_clause, user);
    solver_of(core).traverse_witnesses_backward(lister);
    return lister.count;
  };
  return calls;
}

const char *pbe_cadical_signature(void) { return CaDiCaL::Solver::signature(); }

void pbe_cadical_set(void *core, const char *name, int value) { solver_of(core).set(name, value); }

int pbe_cadical_get(void *core, const char *name) { return solver_of(core).get(name); }
