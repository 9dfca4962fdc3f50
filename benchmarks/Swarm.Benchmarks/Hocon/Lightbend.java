import com.typesafe.config.*;
import java.io.File;
import java.util.*;
import java.util.stream.*;

/** Prints what Lightbend's reader makes of the files 0.conf, 1.conf, ... in a folder, one line each. */
public class Lightbend {
    public static void main(String[] arguments) {
        for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
            try {
                Config config = ConfigFactory.parseFile(new File(arguments[0], i + ".conf"));
                System.out.println(canonical(config.resolve(ConfigResolveOptions.noSystem()).root()));
            } catch (ConfigException.BugOrBroken | ClassCastException | StackOverflowError defect) {
                System.out.println("crashed");
            } catch (ConfigException refusal) {
                System.out.println("refused " + refusal.getMessage().replace('\n', ' '));
            }
        }
    }

    static String canonical(ConfigValue value) {
        if (value instanceof ConfigObject fields) {
            return new TreeSet<>(fields.keySet()).stream().map(key -> quoted(key) + ":" + canonical(fields.get(key)))
                .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof ConfigList items) {
            return items.stream().map(Lightbend::canonical).collect(Collectors.joining(",", "[", "]"));
        }
        return value.valueType() == ConfigValueType.NULL ? "null" : quoted(value.atKey("v").getString("v"));
    }

    static String quoted(String text) {
        return text.chars().mapToObj(c -> c >= ' ' && c <= '~' && c != '<' ? "" + (char) c : "<" + c + ">")
            .collect(Collectors.joining("", "'", "'"));
    }
}
