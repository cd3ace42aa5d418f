package org.covscatter.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import net.jqwik.api.statistics.Statistics;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.jspecify.annotations.Nullable;

/**
 * The built-in claims as jqwik properties, one each, for a plugin's test to inherit. They run the
 * same code as {@code cst verify}, with jqwik's reports, seeds, shrinking and statistics. A claim
 * is skipped if the plugins lack one of its premises. The manual's page {@code docs/theory.md}
 * states each claim.
 *
 * <pre>{@code
 * class MexicanHatProperties extends TheoryProperties {
 *   MexicanHatProperties() {
 *     super(new MexicanHat());
 *   }
 * }
 * }</pre>
 *
 * <p>Each run has a new seed. The system properties {@code cst.theory.seed} and {@code
 * cst.theory.tries} fix the seed and the number of cases for all claims. To set them for one claim,
 * override its method with another {@code Property} annotation.
 */
@AddLifecycleHook(
    value = TheoryProperties.ClaimSelector.class,
    propagateTo = PropagationMode.ALL_DESCENDANTS)
@PropertyDefaults(
    tries = Verifier.DEFAULT_TRIES,
    maxDiscardRatio = 9,
    generation = GenerationMode.RANDOMIZED,
    edgeCases = EdgeCasesMode.NONE)
public abstract class TheoryProperties {
  private final Verifier verifier;
  private final List<Arbitrary<Trial>> cases = new ArrayList<>();
  private @Nullable Claim claim;

  /**
   * Tests these plugins, with the installed ones of every other kind.
   *
   * @param plugins as for {@link Verifier#with}; with none, all that is installed is tested
   */
  protected TheoryProperties(Plugin... plugins) {
    verifier = Verifier.installed().with(List.of(plugins));
  }

  /** Tests the claim {@code permutation}. */
  @Property
  public void permutation(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code frame}. */
  @Property
  public void frame(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code frame-closed-form}. */
  @Property
  public void frameClosedForm(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code lipschitz}. */
  @Property
  public void lipschitz(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code localization}. */
  @Property
  public void localization(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code localization-limit}. */
  @Property
  public void localizationLimit(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code wavelet-stability}. */
  @Property
  public void waveletStability(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code operator-stability}. */
  @Property
  public void operatorStability(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code sample-rate}. */
  @Property
  public void sampleRate(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code path-stability}. */
  @Property
  public void pathStability(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code pruning-stability}. */
  @Property
  public void pruningStability(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code covariance-stability}. */
  @Property
  public void covarianceStability(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code covariance-stability-sharp}. */
  @Property
  public void covarianceStabilitySharp(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code signal-stability}. */
  @Property
  public void signalStability(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code signal-stability-sharp}. */
  @Property
  public void signalStabilitySharp(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code non-expansive}. */
  @Property
  public void nonExpansive(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code aggregation-bound}. */
  @Property
  public void aggregationBound(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code affine}. */
  @Property
  public void affine(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code ignores-spectrum}. */
  @Property
  public void ignoresSpectrum(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code keeps-sample}. */
  @Property
  public void keepsSample(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code keeps-signal}. */
  @Property
  public void keepsSignal(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code keeps-magnitude}. */
  @Property
  public void keepsMagnitude(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code keeps-all}. */
  @Property
  public void keepsAll(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code threshold}. */
  @Property
  public void threshold(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code in-range}. */
  @Property
  public void inRange(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code repeatable}. */
  @Property
  public void repeatable(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code fast-paths}. */
  @Property
  public void fastPaths(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code synthesis}. */
  @Property
  public void synthesis(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code gradient}. */
  @Property
  public void gradient(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code well-formed}. */
  @Property
  public void wellFormed(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code bind}. */
  @Property
  public void bind(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code derivative}. */
  @Property
  public void derivative(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code chunks}. */
  @Property
  public void chunks(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code parameters}. */
  @Property
  public void parameters(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code backend-moments}. */
  @Property
  public void backendMoments(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code backend-algebra}. */
  @Property
  public void backendAlgebra(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code backend-tree}. */
  @Property
  public void backendTree(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code predictions}. */
  @Property
  public void predictions(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code row-by-row}. */
  @Property
  public void rowByRow(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code saved-model}. */
  @Property
  public void savedModel(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code uses-weights}. */
  @Property
  public void usesWeights(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code fold-state}. */
  @Property
  public void foldState(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code held-out}. */
  @Property
  public void heldOut(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code search-settings}. */
  @Property
  public void searchSettings(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code task-draws}. */
  @Property
  public void taskDraws(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code bayes-rule}. */
  @Property
  public void bayesRule(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code ignores-norms}. */
  @Property
  public void ignoresNorms(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code ignores-rows}. */
  @Property
  public void ignoresRows(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code batched}. */
  @Property
  public void batched(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code admitted-paths}. */
  @Property
  public void admittedPaths(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code fitted-aggregation}. */
  @Property
  public void fittedAggregation(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code update}. */
  @Property
  public void update(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Tests the claim {@code prediction-bound}. */
  @Property
  public void predictionBound(@ForAll("cases") Trial trial) {
    check(trial);
  }

  /** Returns the cases of the claim that is being tested. */
  @Provide
  protected final Arbitrary<Trial> cases() {
    return claim == null
        ? Arbitraries.oneOf(
            verifier.families().stream()
                .<Arbitrary<? extends Trial>>map(
                    family -> CaseSource.MADE_UP.trials(family, verifier.plan().plugins()))
                .toList())
        : claim.trials(Arbitraries.oneOf(List.<Arbitrary<? extends Trial>>copyOf(cases)));
  }

  private void check(Trial trial) {
    Outcome outcome = Outcome.of(requireNonNull(claim), trial);
    Assume.that(outcome.metCondition());
    if (outcome.fault().isPresent()) {
      throw new AssertionError(outcome.fault().get());
    }
    double ratio = outcome.worst().orElseThrow().ratio();
    Statistics.label("measured value over bound")
        .collect(ratio >= 0.9 ? "0.9 to 1" : ratio >= 0.1 ? "0.1 to 0.9" : "below 0.1");
  }

  /** Finds the plugins that meet a claim's premises, and returns what the others lack. */
  private Map<String, String> selectCases(Claim chosen) {
    claim = chosen;
    Map<String, String> missing = new TreeMap<>();
    for (Subject subject : verifier.subjects()) {
      if (subject.isTestedBy(chosen)) {
        Eligibility eligibility =
            Eligibility.of(chosen, subject, verifier.plan().plugins(), CaseSource.MADE_UP);
        // Where a premise is missing, the property is skipped, unless a trial run finds a failure.
        eligibility
            .cases()
            .filter(
                unused ->
                    eligibility.applies()
                        || verifier.run(new Verifier.Pair(chosen, subject)).failure().isPresent())
            .ifPresent(eligible -> cases.add(eligible.get()));
        missing.putAll(eligibility.missing());
      }
    }
    return missing;
  }

  /** Tells the test which claim its method stands for. A subclass's own properties pass through. */
  static final class ClaimSelector implements SkipExecutionHook, AroundPropertyHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      if (context instanceof PropertyLifecycleContext property
          && property.testInstance() instanceof TheoryProperties test
          && isInherited(property)) {
        String name =
            property.targetMethod().getName().replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
        Map<String, String> missing = test.selectCases(Plugins.resolve(Claim.class, name));
        if (test.cases.isEmpty()) {
          return SkipResult.skip(
              missing.isEmpty()
                  ? "it is about another kind of plugin"
                  : "missing premises: " + missing);
        }
      }
      return SkipResult.doNotSkip();
    }

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      if (isInherited(context)) {
        Optional.ofNullable(System.getProperty("cst.theory.seed"))
            .ifPresent(context.attributes()::setSeed);
        if (context.testInstance() instanceof TheoryProperties test
            && test.verifier.subjects().get(0) instanceof StudySubject
            && context
                .attributes()
                .tries()
                .filter(tries -> tries != Verifier.DEFAULT_TRIES)
                .isEmpty()) {
          context.attributes().setTries(StudySubject.DEFAULT_TRIES);
        }
        Optional.ofNullable(Integer.getInteger("cst.theory.tries"))
            .ifPresent(context.attributes()::setTries);
      }
      return property.execute();
    }

    private static boolean isInherited(PropertyLifecycleContext context) {
      return Stream.of(TheoryProperties.class.getDeclaredMethods())
          .filter(method -> method.isAnnotationPresent(Property.class))
          .anyMatch(method -> method.getName().equals(context.targetMethod().getName()));
    }
  }
}
