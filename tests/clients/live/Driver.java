import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Arrays;
import org.openapitools.client.ApiClient;

/** Makes each call of a JSON list through the generated client, and prints each result. */
public class Driver {
    public static void main(String[] arguments) throws Exception {
        var mapper = new ApiClient().getObjectMapper();
        for (JsonNode call : mapper.readTree(new File(arguments[1]))) {
            var client = new ApiClient();
            client.updateBaseUri(arguments[0]);
            var api = Class.forName("org.openapitools.client.api." + call.get("api").asText());
            var method = Arrays.stream(api.getMethods())
                .filter(one -> one.getName().equals(call.get("method").asText()))
                .min((a, b) -> a.getParameterCount() - b.getParameterCount()).get();
            var given = new Object[method.getParameterCount()];
            if (call.has("file")) {
                var file = new File(call.get("file").asText());
                var body = BodyPublishers.ofFile(file.toPath());
                client.setRequestInterceptor(request -> request.POST(body));
                given[0] = file;
            } else if (call.has("body")) {
                given[0] = mapper.treeToValue(call.get("body"), method.getParameterTypes()[0]);
            }
            var types = method.getParameterTypes();
            if (call.has("explain")) {
                given[Arrays.asList(types).indexOf(Boolean.class)] = true;
            }
            var result = method.invoke(api.getConstructor(ApiClient.class).newInstance(client), given);
            if (result instanceof File page) {
                var bytes = java.nio.file.Files.readAllBytes(page.toPath());
                var isWorkbook = bytes[0] == 'P' && bytes[1] == 'K';
                result = isWorkbook
                    ? java.util.Base64.getEncoder().encodeToString(bytes)
                    : new String(bytes, java.nio.charset.StandardCharsets.UTF_8);
                page.delete();
            }
            System.out.write(mapper.writeValueAsBytes(result));
            System.out.println();
        }
    }
}
