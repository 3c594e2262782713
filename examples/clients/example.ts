import createClient from "openapi-fetch";
import type { paths } from "./silcalc.js";

const sil = createClient<paths>({ baseUrl: "http://127.0.0.1:8000" });
const { data, error } = await sil.POST("/v1/pfd", {
  body: { architecture: "1oo1", elements: [{ lambda_du: 1e-6 }], proof_test_interval_h: 8760 },
});
console.log(error ? error.detail : data.pfd_avg);
