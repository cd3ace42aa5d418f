package org.covscatter.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;
import org.covscatter.InvalidInputException;
import scala.Option;

/** A saved model's folder: Spark's metadata, and beside it an ordinary model file. */
final class StageFiles {
  private static final String MODEL_FILE = "model.cst";

  private StageFiles() {}

  private static FileSystem fileSystem(Path file, SparkSession spark) throws IOException {
    return file.getFileSystem(spark.sessionState().newHadoopConf());
  }

  static final class Writer extends MLWriter {
    private final CovarianceScatteringModel model;
    private final byte[] bytes;

    Writer(CovarianceScatteringModel model, byte[] bytes) {
      this.model = model;
      this.bytes = bytes;
    }

    @Override
    public void saveImpl(String folder) {
      DefaultParamsWriter.saveMetadata(model, folder, sparkSession());
      Path file = new Path(folder, MODEL_FILE);
      try (OutputStream out = fileSystem(file, sparkSession()).create(file)) {
        out.write(bytes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static final class Reader extends MLReader<CovarianceScatteringModel> {
    @Override
    public CovarianceScatteringModel load(String folder) {
      DefaultParamsReader.Metadata metadata =
          DefaultParamsReader.loadMetadata(
              folder, sparkSession(), CovarianceScatteringModel.class.getName());
      Path file = new Path(folder, MODEL_FILE);
      try (InputStream in = fileSystem(file, sparkSession()).open(file)) {
        CovarianceScatteringModel model =
            new CovarianceScatteringModel(metadata.uid(), in.readAllBytes());
        metadata.getAndSetParams(model, Option.empty());
        return model;
      } catch (InvalidInputException e) {
        throw Stages.foundIn(folder, e);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
