package org.covscatter.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.TreePath;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceScatteringTest {
  private static SparkSession spark;

  private final Matrix rows = Frames.sample(150, 8);
  private final CovarianceScattering stage = new CovarianceScattering().setOutputCol("out");

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark = Frames.session("local[2]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @ParameterizedTest
  @CsvSource({
    "hann,abs,identity,neighbours",
    "hann,abs,identity,chain",
    "heat-bands,abs,identity,sample",
    "hann,split,identity,sample",
    "hann,abs,windows,sample",
    "heat-bands,split,windows,neighbours"
  })
  void thePluginsOfLocalAgreeWithOneMachine(
      String wavelets, String nonlinearity, String aggregation, String estimator) {
    // Pruning by energy sends the filters and the branches to the rows.
    String pruning = "energy:tau=0.2";
    FittedCst local =
        Cst.builder()
            .wavelets(wavelets)
            .nonlinearity(nonlinearity)
            .aggregation(aggregation)
            .estimator(estimator)
            .layers(3)
            .pruning(pruning)
            .build()
            .fit(rows);
    stage
        .setWavelets(wavelets)
        .setNonlinearity(nonlinearity)
        .setAggregation(aggregation)
        .setEstimator(estimator)
        .setLayers(3)
        .setPruning(pruning);
    Dataset<Row> frame = Frames.of(spark, rows, 3);
    Dataset<Row> features = stage.fit(frame).transform(frame);
    Frames.assertFeatures(features, local.transform(rows));
    assertThat(AttributeGroup.fromStructField(features.schema().apply("out")).size())
        .isEqualTo(local.featureNames().size());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 64})
  void featuresAgreeWithOneMachines(int partitions) {
    Dataset<Row> frame = Frames.of(spark, rows, partitions);
    for (WaveletFamily family : Plugins.installed(WaveletFamily.class)) {
      // Partitions change only the moments, so the rest of the catalogue needs one count of them.
      boolean runs =
          Boolean.getBoolean("cst.test.thorough")
              ? partitions == 7 || family.runsByDefault()
              : family.name().equals("hann") || (partitions == 7 && family.name().equals("monic"));
      if (!runs) {
        continue;
      }
      for (String pruning : List.of("none", "energy:tau=0.2")) {
        FittedCst local =
            Cst.builder().wavelets(family).layers(3).pruning(pruning).build().fit(rows);
        assertThat(local.paths().size() == 21).isEqualTo(pruning.equals("none"));
        stage.setWavelets(family.name()).setLayers(3).setPruning(pruning);
        Frames.assertFeatures(stage.fit(frame).transform(frame), local.transform(rows));
      }
    }
  }

  /** Admits the filters in rising order only. */
  public static final class Rising implements WaveletFamily {
    @Override
    public String name() {
      return "rising";
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return Math.cos(scale * lambda);
        }

        @Override
        public boolean admits(TreePath path) {
          return path.layer() == 1 || path.scales().get(1) > path.scales().get(0);
        }
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"rising, none", "hann, descending"})
  void rulesOnPathsAndLowpassAgreeWithOneMachines(
      String family, String pruning, @TempDir Path plugins) throws IOException {
    Path services = Files.createDirectories(plugins.resolve("META-INF/services"));
    Files.writeString(services.resolve(WaveletFamily.class.getName()), Rising.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {plugins.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      FittedCst local =
          Cst.builder()
              .wavelets(family)
              .layers(3)
              .pruning(pruning)
              .aggregation("lowpass")
              .build()
              .fit(rows);
      assertThat(local.paths()).hasSize(1 + 4 + 6);
      Dataset<Row> frame = Frames.of(spark, rows, 7);
      stage.setWavelets(family).setLayers(3).setPruning(pruning).setAggregation("lowpass");
      Frames.assertFeatures(stage.fit(frame).transform(frame), local.transform(rows));
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void everySetterTakesEffectOnFewRowsInMostlyEmptyPartitions() {
    Matrix few = Frames.sample(5, 12);
    Dataset<Row> frame = Frames.of(spark, few, 16).withColumnRenamed("features", "a.b");
    stage
        .setInputCol("a.b")
        .setWavelets("hann:overlap=4")
        .setScales(5)
        .setLayers(3)
        .setOperator("normalized")
        .setNonlinearity("relu");
    stage
        .setAggregation("moments")
        .setPruning("energy")
        .setEstimator("ledoit-wolf")
        .setStandardize(false);
    Settings settings =
        new Settings(
            "hann:overlap=4",
            5,
            3,
            "normalized",
            "relu",
            "moments",
            "energy",
            "ledoit-wolf",
            false);
    Frames.assertFeatures(
        stage.fit(frame).transform(frame),
        Cst.builder().settings(settings).build().fit(few).transform(few));
  }

  @Test
  void estimatorsOfTheWholeMatrixAgreeToo() {
    Matrix rows = Frames.sample(60, 7);
    Dataset<Row> frame = Frames.of(spark, rows, 3);
    for (String estimator : List.of("threshold", "spatial-sign")) {
      Frames.assertFeatures(
          stage.setEstimator(estimator).fit(frame).transform(frame),
          Cst.builder().estimator(estimator).build().fit(rows).transform(rows));
    }
  }

  @Test
  void aPartitionOfSeveralBlocksAgreesToo() {
    Matrix many = Frames.sample(2500, 110);
    Dataset<Row> frame = Frames.of(spark, many, 1);
    Frames.assertFeatures(
        stage.setAggregation("mean").fit(frame).transform(frame),
        Cst.builder().aggregation("mean").build().fit(many).transform(many));
  }

  @Test
  void theDefaultsAreTheLibrarys() {
    assertThat(Cst.builder().settings(Stages.settings(stage)).build().settings())
        .isEqualTo(Cst.builder().build().settings());
    assertThat(stage.params()).hasSize(11);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = Frames.NEEDS_WINUTILS)
  void aSavedPipelineKeepsItsStagesAndNames() throws Exception {
    Pipeline pipeline =
        new Pipeline()
            .setStages(new PipelineStage[] {assembler("a", "b", "c"), stage.setScales(5)});
    pipeline.save(folder + "/pipeline");
    Pipeline.load(folder + "/pipeline").fit(table()).save(folder + "/model");
    Dataset<Row> result = PipelineModel.load(folder + "/model").transform(table());

    FittedCst local = Cst.builder().scales(5).build().fit(named());
    Frames.assertFeatures(result, local.transform(named()));
    assertThat(result.columns()).containsExactly("id", "a", "b", "c", "label", "features", "out");
    assertThat(InputColumn.entryNames(result.schema().apply("out")))
        .isEqualTo(local.featureNames())
        .contains("h4.c");
    assertThat(AttributeGroup.fromStructField(result.schema().apply("features")).hasAttr("b"))
        .isTrue();
  }

  @Test
  void modelFilesGoBothWaysAndMatchEntriesByName() throws Exception {
    Path file = folder.resolve("model.cst");
    stage.fit(assembler("a", "b", "c").transform(table())).toFittedCst().save(file);
    Matrix expected = Cst.builder().build().fit(named()).transform(named());
    assertThat(FittedCst.load(file).transform(named()).row(9))
        .containsExactly(expected.row(9), within(1e-9));

    Cst.builder().build().fit(named()).save(file);
    CovarianceScatteringModel model =
        CovarianceScatteringModel.of(FittedCst.load(file)).setOutputCol("out");
    Frames.assertFeatures(
        model.transform(assembler("c", "label", "a", "b").transform(table())), expected);
    assertThatThrownBy(() -> model.transform(assembler("a", "b", "label").transform(table())))
        .hasMessageContainingAll("column 'features'", "'c'");
  }

  /** The label is |a − b|, which the input alone can't express linearly. */
  @Test
  void crossValidationTunesTheLayers() {
    LinearRegression readout =
        new LinearRegression().setFeaturesCol("out").setRegParam(1e-3).setSolver("normal");
    CrossValidatorModel tuned =
        new CrossValidator()
            .setEstimator(
                new Pipeline()
                    .setStages(new PipelineStage[] {assembler("a", "b", "c"), stage, readout}))
            .setEstimatorParamMaps(
                new ParamGridBuilder().addGrid(stage.layers(), new int[] {1, 2}).build())
            .setEvaluator(new RegressionEvaluator())
            .setNumFolds(2)
            .fit(table());
    assertThat(
            ((CovarianceScatteringModel) ((PipelineModel) tuned.bestModel()).stages()[1])
                .getLayers())
        .isEqualTo(2);
    assertThat(tuned.avgMetrics()[1]).isLessThan(tuned.avgMetrics()[0]);
  }

  @Test
  void aBadVectorFailsWithItsColumnsName() {
    Vector good = Vectors.dense(1, 2);
    CovarianceScatteringModel model =
        stage.fit(Frames.of(spark, List.of(good, Vectors.dense(2, 5)), 1));
    Map<String, Vector> causes =
        new HashMap<>(
            Map.of(
                "NaN at index 1",
                Vectors.dense(1, Double.NaN),
                "a vector of length 3",
                Vectors.dense(1, 2, 3)));
    causes.put("a null", null);
    causes.forEach(
        (cause, bad) -> {
          Dataset<Row> frame = Frames.of(spark, Arrays.asList(good, good, bad), 2);
          assertThatThrownBy(() -> stage.fit(frame))
              .hasMessageContaining("column 'features' holds " + cause);
          assertThatThrownBy(() -> model.transform(frame).collectAsList())
              .hasMessageContaining("column 'features' holds " + cause);
        });
  }

  @Test
  void aWrongSchemaOrNoRowsFailAtOnce() {
    assertThatThrownBy(() -> stage.fit(Frames.of(spark, List.of(), 3)))
        .hasMessageContaining("at least 2 rows");
    assertThatThrownBy(() -> stage.fit(table())).hasMessageContaining("no input column 'features'");
    assertThatThrownBy(() -> stage.setInputCol("a").fit(table()))
        .hasMessageContaining("column 'a' must hold ML vectors");
    assertThatThrownBy(() -> stage.setOutputCol("b").fit(table()))
        .hasMessageContaining("'b' already exists");
  }

  private Matrix named() {
    return rows.selectColumns(0, 1, 2).withColumnNames(List.of("a", "b", "c"));
  }

  private Dataset<Row> table() {
    List<Row> table =
        IntStream.range(0, rows.rows())
            .mapToObj(
                id ->
                    RowFactory.create(
                        id,
                        rows.get(id, 0),
                        rows.get(id, 1),
                        rows.get(id, 2),
                        Math.abs(rows.get(id, 0) - rows.get(id, 1))))
            .toList();
    return spark.createDataFrame(
        table, StructType.fromDDL("id int, a double, b double, c double, label double"));
  }

  private static VectorAssembler assembler(String... columns) {
    return new VectorAssembler().setInputCols(columns).setOutputCol("features");
  }
}
