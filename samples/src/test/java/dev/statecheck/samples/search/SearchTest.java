package dev.statecheck.samples.search;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.search.Search.Index;
import dev.statecheck.samples.search.Search.Results;
import dev.statecheck.samples.search.Search.Searching;
import dev.statecheck.samples.search.Search.Showing;
import dev.statecheck.samples.search.Search.State;
import java.util.List;

class SearchTest {
  @Statecheck
  Spec<State, Index> search() {
    return Spec.of(Search.FEATURE)
        .values(String.class, "cat", "dog")
        .replies(
            index -> index.search(""), call -> List.of(new Results(call.argument(0, String.class))))
        .invariant(
            "results belong to the query",
            state -> !(state instanceof Showing s) || s.query().equals(s.results().query()))
        .expectOnEnter(Searching.class, (state, index) -> index.search(state.query()));
  }
}
