package org.scanwright.shell.campaign;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Other machines that run tasks. The module cluster implements it on Spark, which places the tasks and repeats those that are lost. */
public interface Cluster extends AutoCloseable {
    /**
     * Connects, and has every machine unpack a zip file.
     *
     * @param address null if whoever started this process has named the cluster
     */
    void open(@Nullable String address, Path archive);

    /** How many tasks can run at once, as far as is known by now. */
    int slots();

    /** Has {@link RemoteWork} carry out each task. Results come one at a time and in any order, with their tasks' numbers. */
    void run(List<byte[]> tasks, ObjIntConsumer<byte[]> results);

    @Override
    void close();
}
