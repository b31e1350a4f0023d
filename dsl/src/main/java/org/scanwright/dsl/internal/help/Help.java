package org.scanwright.dsl.internal.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.scanwright.base.Wording;

/** The manual's vocabulary page, cut into topics. A topic's heading lists the words that lead to it. */
public final class Help {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```groovy\n(.*?)```\n?");

    private static final int WIDTH = 76;

    private final List<Topic> topics = new ArrayList<>();

    /** The text is Markdown; the example is a whole script. */
    public record Topic(String chapter, List<String> words, String text, String example) {
        @Override
        public String toString() {
            return String.join(", ", words) + "\n\n" + plain(text) + "\n\nExample:\n"
                    + example.indent(4).stripTrailing();
        }
    }

    public Help() {
        String chapter = "";
        for (String section : page().split("(?m)^(?=###? )", -1)) {
            String heading = section.lines().findFirst().orElse("");
            String body = section.substring(heading.length());
            Matcher example = EXAMPLE.matcher(body);
            if (heading.startsWith("## ")) {
                chapter = heading.substring(3);
            } else if (heading.startsWith("### ") && example.find()) {
                String code = example.group(1);
                topics.add(new Topic(
                        chapter,
                        List.of(heading.substring(4).split(", ")),
                        example.replaceFirst("").strip(),
                        code));
            }
        }
    }

    private static String page() {
        try (InputStream in = Objects.requireNonNull(Help.class.getResourceAsStream("vocabulary.md"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String plain(String markdown) {
        String text = markdown.replaceAll("\\[([^\\]]+)]\\(([a-z-]+\\.md)[^)]*\\)", "$1 (docs/$2)")
                .replace("`", "");
        return text.replaceAll("(?<!\n)\n(?![\n-]) *", " ")
                .lines()
                .map(line -> WordUtils.wrap(line, WIDTH, line.startsWith("-") ? "\n  " : "\n", false))
                .collect(Collectors.joining("\n"));
    }

    public List<Topic> topics() {
        return List.copyOf(topics);
    }

    public List<String> words() {
        return topics.stream().flatMap(topic -> topic.words().stream()).toList();
    }

    /** The word may be typed as it stands in code, such as {@code ls.setRange()}. */
    public Topic topic(String typed) {
        String word = typed.replaceAll("\\(.*", "").replaceAll(".*[. ]", "");
        return Stream.<Predicate<String>>of(word::equals, word::equalsIgnoreCase)
                .flatMap(matches ->
                        topics.stream().filter(topic -> topic.words().stream().anyMatch(matches)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no help on '" + typed + "'. "
                        + Wording.didYouMean(word, words()).orElse(":help lists the words.")));
    }

    /** Each chapter with its words. */
    public String index() {
        return topics.stream()
                .collect(Collectors.groupingBy(
                        Topic::chapter,
                        LinkedHashMap::new,
                        Collectors.flatMapping(topic -> topic.words().stream(), Collectors.joining(" "))))
                .entrySet()
                .stream()
                .map(chapter -> chapter.getKey() + ":\n"
                        + WordUtils.wrap(chapter.getValue(), WIDTH, "\n", false).indent(2))
                .collect(Collectors.joining());
    }
}
