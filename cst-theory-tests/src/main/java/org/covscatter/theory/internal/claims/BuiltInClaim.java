package org.covscatter.theory.internal.claims;

import java.util.regex.Pattern;
import org.covscatter.theory.Claim;
import org.covscatter.theory.internal.plugins.ClaimTraits;

/** The base of this library's claims, which holds a claim's texts and its scope. */
public abstract class BuiltInClaim implements Claim, ClaimTraits {
  /**
   * The claims of 0.1.0. Any later claim yields its name, which a user's claim may have had first.
   */
  private static final Pattern FIRST_CLAIMS =
      Pattern.compile(
          "aggregation-bound|frame.*|lipschitz|localization.*|non-expansive|permutation|sample-rate|.*-stability.*");

  private final String name;
  private final Scope scope;
  private final String description;
  private final String statement;

  protected BuiltInClaim(String name, Scope scope, String description, String statement) {
    this.name = name;
    this.scope = scope;
    this.description = description;
    this.statement = statement;
  }

  @Override
  public final Scope scope() {
    return scope;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final boolean yieldsName() {
    return !FIRST_CLAIMS.matcher(name).matches();
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final String statement() {
    return statement;
  }
}
