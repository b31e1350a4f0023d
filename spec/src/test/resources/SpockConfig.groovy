import static org.spockframework.runtime.model.parallel.ExecutionMode.CONCURRENT
import static org.spockframework.runtime.model.parallel.ExecutionMode.SAME_THREAD

// Two specifications run at once in one Java, which then has to warm up only once. A specification's own features
// take turns. One that changes what the whole process shares, such as the locale, must be @Isolated.
runner {
    parallel {
        enabled true
        fixed 2
        defaultSpecificationExecutionMode CONCURRENT
        defaultExecutionMode SAME_THREAD
    }
}
