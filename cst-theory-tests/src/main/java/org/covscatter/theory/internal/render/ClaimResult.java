package org.covscatter.theory.internal.render;

import java.util.List;
import java.util.Optional;
import org.covscatter.Note;
import org.covscatter.theory.Verdict;
import org.covscatter.theory.WorstCase;

/**
 * All that one claim gave on one subject.
 *
 * @param statement what the claim says, in one line
 * @param counterexample the case that fails, as text to run again
 * @param suspects the plugins without which that case passes, as in "the nonlinearity abs"
 */
public record ClaimResult(
    Verdict verdict,
    String statement,
    List<WorstCase> worstCases,
    Optional<String> counterexample,
    List<String> suspects,
    List<Note> notes) {}
