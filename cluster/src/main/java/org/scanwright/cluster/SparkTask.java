package org.scanwright.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkFiles;
import scala.runtime.AbstractFunction1;

/** Hands the one task of a partition to Scanwright. Spark's class loader reads it, so it names none of Scanwright's classes. */
final class SparkTask extends AbstractFunction1<scala.collection.Iterator<byte[]>, byte[]> implements Serializable {
    private static final Map<Path, UnaryOperator<byte[]>> BY_SHIPMENT = new ConcurrentHashMap<>();

    private final String archive;

    SparkTask(String archive) {
        this.archive = archive;
    }

    @Override
    public byte[] apply(scala.collection.Iterator<byte[]> partition) {
        UnaryOperator<byte[]> work = BY_SHIPMENT.computeIfAbsent(Path.of(SparkFiles.get(archive)), SparkTask::load);
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        // Groovy and Java's image readers look for their parts there.
        thread.setContextClassLoader(work.getClass().getClassLoader());
        try {
            return work.apply(partition.next());
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @SuppressWarnings("unchecked")
    private static UnaryOperator<byte[]> load(Path shipment) {
        try {
            return (UnaryOperator<byte[]>) SparkMain.loader(shipment.resolve("lib"))
                    .loadClass("org.scanwright.shell.campaign.RemoteWork")
                    .getConstructor(Path.class)
                    .newInstance(shipment);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
