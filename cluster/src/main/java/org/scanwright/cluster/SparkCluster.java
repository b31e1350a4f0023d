package org.scanwright.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.scanwright.shell.Main;
import org.scanwright.shell.campaign.Cluster;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** Runs each task as one partition of a Spark job. */
public final class SparkCluster implements Cluster {
    /** Those of the launcher that decide what a script writes. */
    private static final List<String> SHARED_PROPERTIES =
            List.of("file.encoding", "user.language", "user.country", "user.timezone");

    private final Path jar;
    private @Nullable JavaSparkContext spark;
    private String archiveName = "";

    private SparkCluster(Path jar) {
        this.jar = jar;
    }

    /** {@link SparkMain} calls it, with this module's jar. */
    public static void run(String[] args, Path jar) {
        System.setProperty("java.awt.headless", "true");
        Main.run(args, new SparkCluster(jar));
    }

    @Override
    public void open(@Nullable String address, Path archive) {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "Scanwright campaign");
        if (address != null) {
            conf.setMaster(address);
        }
        if (conf.get("spark.master", "")
                .matches("local(\\[.*|-cluster.*)?|spark://(localhost|127\\.[0-9.]+|\\[::1]):.*")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
            conf.setExecutorEnv("SPARK_LOCAL_IP", "127.0.0.1");
        }
        conf.setIfMissing("spark.ui.enabled", "false");
        conf.setIfMissing("spark.log.level", "WARN");
        // Each result is written and dropped as it comes, but Spark would add them all up.
        conf.setIfMissing("spark.driver.maxResultSize", "0");
        conf.set(
                "spark.executor.extraJavaOptions",
                SHARED_PROPERTIES.stream()
                        .filter(name -> !System.getProperty(name, "").isEmpty())
                        .map(name -> "-D" + name + "=" + System.getProperty(name))
                        .collect(Collectors.joining(
                                " ",
                                "-Djava.awt.headless=true -Djoml.nounsafe=true ",
                                " " + conf.get("spark.executor.extraJavaOptions", ""))));
        archiveName = String.valueOf(archive.getFileName());
        attempt(() -> {
            spark = new JavaSparkContext(conf);
            spark.addJar(jar.toUri().toString());
            spark.sc().addArchive(archive.toUri().toString());
        });
    }

    @Override
    public int slots() {
        return Objects.requireNonNull(spark).defaultParallelism();
    }

    @Override
    public void run(List<byte[]> tasks, ObjIntConsumer<byte[]> results) {
        JavaSparkContext context = Objects.requireNonNull(spark);
        attempt(() -> context.sc()
                .runJob(
                        context.parallelize(tasks, tasks.size()).rdd(),
                        new SparkTask(archiveName),
                        new AbstractFunction2<Object, byte[], BoxedUnit>() {
                            @Override
                            public BoxedUnit apply(Object partition, byte[] result) {
                                results.accept(result, (Integer) partition);
                                return BoxedUnit.UNIT;
                            }
                        },
                        ClassTag.apply(byte[].class)));
    }

    /** Spark's threads take their class loader from this one, and must not get Scanwright's libraries. */
    private static void attempt(Runnable work) {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(SparkConf.class.getClassLoader());
        try {
            work.run();
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            Throwable cause = e.getCause() == null ? e : e.getCause();
            String reason =
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
            throw new IllegalArgumentException(
                    "Spark gave up: "
                            + (reason.contains("SparkContext")
                                    ? "its master does not answer, or has ended this application"
                                    : reason)
                            + ". Finished runs are kept, and the same command goes on with the rest",
                    e);
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    @Override
    public void close() {
        if (spark != null) {
            spark.stop();
        }
    }
}
