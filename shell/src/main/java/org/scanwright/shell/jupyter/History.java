package org.scanwright.shell.jupyter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scanwright.base.Checks;

/**
 * The cells of this session, numbered from 1. Those of earlier sessions are not kept.
 *
 * <p>JupyterLab ignores the statuses round kernel_info_request. The first that it shows are those round a request for this.
 */
final class History {
    private static final int SESSION = 1;

    private final List<String> inputs = new ArrayList<>();
    private final Map<Integer, String> outputs = new HashMap<>();

    int count() {
        return inputs.size();
    }

    void add(String code) {
        inputs.add(code);
    }

    void setLatestOutput(String text) {
        outputs.put(count(), text);
    }

    /** For a history_request. */
    List<List<Object>> select(Message request) {
        String access = request.text("hist_access_type", "range");
        List<Integer> lines = switch (Checks.oneOf("hist_access_type", access, List.of("range", "tail", "search"))) {
            case "range" -> range(request);
            case "tail" -> last(all().boxed().toList(), request);
            default -> last(search(request), request);
        };
        boolean withOutput = request.flag("output", false);
        return lines.stream()
                .map(line -> List.<Object>of(
                        SESSION, line, withOutput ? Arrays.asList(input(line), outputs.get(line)) : input(line)))
                .toList();
    }

    private String input(int line) {
        return inputs.get(line - 1);
    }

    private IntStream all() {
        return IntStream.rangeClosed(1, count());
    }

    /** As in IPython, session 0 is this one, the stop is left out, and negative lines count from the end. */
    private List<Integer> range(Message request) {
        int session = request.number("session", 0);
        int start = request.number("start", 1);
        int stop = request.number("stop", 0);
        int end = count() + 1;
        return all().filter(line -> (session == 0 || session == SESSION)
                        && line >= (start < 0 ? end + start : start)
                        && line < (stop <= 0 ? end + stop : stop))
                .boxed()
                .toList();
    }

    /** Of equal cells, a unique search keeps the latest. */
    private List<Integer> search(Message request) {
        Pattern glob = Pattern.compile(
                request.text("pattern", "*")
                        .codePoints()
                        .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                        .collect(Collectors.joining()),
                Pattern.DOTALL);
        boolean unique = request.flag("unique", false);
        return all().filter(line ->
                        glob.matcher(input(line)).matches() && (!unique || inputs.lastIndexOf(input(line)) == line - 1))
                .boxed()
                .toList();
    }

    private static List<Integer> last(List<Integer> lines, Message request) {
        int wanted = Math.max(0, request.number("n", lines.size()));
        return lines.subList(Math.max(0, lines.size() - wanted), lines.size());
    }
}
