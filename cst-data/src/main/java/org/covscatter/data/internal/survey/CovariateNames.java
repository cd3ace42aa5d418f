package org.covscatter.data.internal.survey;

import java.util.regex.Pattern;

/**
 * The names that studies give to what describes a subject or a scan, and is seldom meant as a
 * feature.
 */
public final class CovariateNames {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(pt|subject|patient|interview|scan)?[ _.-]?"
              + "(age|sex|gender|male|female|site|cent(er|re)|scanner|batch|cohort|dx|diagnosis|group|class|label|target|outcome"
              + "|visit|session|wave|time[ _.-]?point|year|race|ethnicity|educ(at|ation)?|hand(edness)?|[fvp]?iq|fsiq|mmse|apoe4?)"
              + "([ _.-]?(num|no|nr|code|id|group|bl|cat|years?|yrs?|months?|days|at[ _.-]?\\w+))?");

  private static final Pattern TIME =
      Pattern.compile(
          "(?i).*[ _.-](date|timestamp)|((unix|utc|elapsed|date)[ _.-]?)?(time([ _.-]?stamp)?|date|epoch|elapsed|seconds|millis)"
              + "([ _.-]?[(\\[]?([mun]?s|sec|seconds|min|h|utc|unix)[)\\]]?)?");

  private CovariateNames() {}

  public static boolean isTime(String name) {
    return TIME.matcher(name).matches();
  }

  public static boolean matches(String name) {
    return NAME.matcher(name).matches();
  }
}
