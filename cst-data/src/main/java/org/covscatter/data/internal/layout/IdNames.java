package org.covscatter.data.internal.layout;

import java.util.regex.Pattern;

/** The names that people and programs give to a column of IDs. */
public final class IdNames {
  private static final Pattern SAMPLE_NAME =
      Pattern.compile(
          "(?i)#?(id|ids|eid|iid|pid|rid|ptid|patno"
              + "|(src[ _.-]?)?(sub|subj|subject|participant|patient|sample|person|case|record)"
              + "s?[ _.-]?(id|no\\.?|nr\\.?|num|number|code|key|name|label|#)?)");

  /** Names that mean an ID even over cells like 1001.2. */
  private static final Pattern CERTAIN_NAME =
      Pattern.compile("(?i)id|subject|(subj|subject|participant|patient|sample)[ _.-]?id");

  /** FreeSurfer names its ID column after the table. */
  private static final Pattern FREESURFER_TABLE =
      Pattern.compile(
          "(?i)measure:\\w+|[lr]h\\.(aparc|BA)\\w*(\\.(a2009s|DKTatlas\\d*|pial|thresh)){0,2}"
              + "\\.(thickness|thicknessstd|area|volume|meancurv|gauscurv|foldind|curvind)");

  private static final Pattern OTHER_ID_NAME =
      Pattern.compile(
          "(?i:.*[ _.-]id|id[ _.-].*|(scan|image|session|study|site|file)id)|.*[a-z]I[Dd]");

  /**
   * An archive's numbers for its images and records. They are no features, but nor do they name a
   * sample.
   */
  private static final Pattern ARCHIVE_ID_NAME =
      Pattern.compile(
          "(?i:(.*[ _.-])?(uid|guid|uuid)|(scan|scandir|image|session|study|site|file|series|visit|exam|fam|family|mri|loni|instance)u?id)|.*[a-z]UID");

  private static final Pattern INDEX_NAME =
      Pattern.compile("(?i)#|index|level_0|row[ _.]?names?|unnamed: ?0(\\.\\d+)?|\\.\\.\\.1");

  private IdNames() {}

  /** Tells whether the name is that of any kind of ID. */
  public static boolean isId(String name) {
    return isCertain(name)
        || isSampleId(name)
        || isOtherId(name)
        || ARCHIVE_ID_NAME.matcher(name).matches();
  }

  /** Tells whether the name means an ID, whatever is in its column. */
  public static boolean isCertain(String name) {
    return CERTAIN_NAME.matcher(name).matches() || isFreeSurferId(name);
  }

  static boolean isFreeSurferId(String name) {
    return FREESURFER_TABLE.matcher(name).matches();
  }

  /** Tells whether the name is one for a subject or a sample, such as {@code patient_no}. */
  public static boolean isSampleId(String name) {
    return SAMPLE_NAME.matcher(name).matches();
  }

  /** Tells whether the name is that of something else's ID, such as {@code scan_id}. */
  public static boolean isOtherId(String name) {
    return OTHER_ID_NAME.matcher(name).matches();
  }

  /** Tells whether the name is one that R or pandas gives to the rows' numbers. */
  public static boolean isIndex(String name) {
    return INDEX_NAME.matcher(name).matches();
  }
}
