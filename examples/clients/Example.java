import org.openapitools.client.ApiClient;
import org.openapitools.client.api.VerificationApi;
import org.openapitools.client.model.*;

public class Example {
    public static void main(String[] arguments) throws Exception {
        var client = new ApiClient();
        client.updateBaseUri("http://127.0.0.1:8000");
        var valve = new GroupRequest().architecture("1oo1").proofTestIntervalH(8760.0)
            .addElementsItem(new Element().lambdaDu(1e-6));
        System.out.println(new VerificationApi(client).pfd(valve, null).getPfdAvg());
    }
}
