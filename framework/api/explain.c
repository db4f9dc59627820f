/* What becomes of a problem's constraints, and what they look like. */
#include "encode/trace.h"
#include "encode/translation.h"

static pbe_status discard(void *self, const pbe_lit *clauses, size_t size) {
  (void)self;
  (void)clauses;
  (void)size;
  return PBE_OK;
}

pbe_status pbe_problem_explain(pbe_problem *problem, pbe_step_fn *on_step, void *user) {
  pbe_trace trace = {.problem = problem, .on_step = on_step, .user = user};
  pbe_translation t;
  const pbe_status status = pbe_translate(&t, problem, (pbe_sink){NULL, discard}, false, &trace);
  pbe_translation_free(&t);
  pbe_trace_free(&trace);
  return status;
}

static pbe_status survey_item(pbe_engine *engine, pbe_item *item, pbe_step_fn *on_step,
                              void *user) {
  pbe_shape shape = pbe_normalise(&item->linear);
  /* Half of it is a clause, so the other half alone meets the policy. */
  if (shape == PBE_SHAPE_RANGE && item->linear.lower <= item->linear.terms[0].weight) {
    item->linear.lower = 0;
    shape = pbe_normalise(&item->linear);
  }
  if (shape != PBE_SHAPE_INEQUALITY && shape != PBE_SHAPE_RANGE) {
    return PBE_OK;
  }
  const pbe_site site = {.line = item->line, .objective = (item->marks & PBE_MARK_OBJECTIVE) != 0};
  pbe_features features;
  pbe_feature named[PBE_FEATURE_COUNT];
  PBE_TRY(pbe_features_measure(engine, &site, &item->linear, &features));
  pbe_features_name(&features, named);
  const pbe_step step = {.line = item->line,
                         .form = "",
                         .note = "",
                         .features = named,
                         .feature_count = PBE_FEATURE_COUNT};
  on_step(user, &step);
  return pbe_poll(engine->context);
}

pbe_status pbe_problem_survey(pbe_problem *problem, pbe_step_fn *on_step, void *user) {
  pbe_engine engine = {.context = problem->context};
  pbe_store store;
  pbe_status status = pbe_store_load(&store, problem, false);
  engine.pb_constraints = pbe_store_count_weighted(&store);
  for (size_t i = 0; status == PBE_OK && i < store.items.size; i++) {
    status = survey_item(&engine, &store.items.data[i], on_step, user);
  }
  pbe_store_free(&store);
  pbe_engine_free(&engine);
  return status;
}
