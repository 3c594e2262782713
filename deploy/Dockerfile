# From the repository's root: docker build -f deploy/Dockerfile -t silcalc:1.1.0 .
FROM python:3.11-slim-bookworm AS build
WORKDIR /src
COPY requirements/service.txt requirements/checkout.txt requirements/
RUN python -m venv /opt/silcalc \
    && /opt/silcalc/bin/pip install --no-cache-dir --require-hashes -r requirements/service.txt \
    && python -m venv /opt/tools \
    && /opt/tools/bin/pip install --no-cache-dir --require-hashes -r requirements/checkout.txt
COPY pyproject.toml README.md ./
COPY services services/
RUN /opt/tools/bin/hatchling build -t wheel \
    && /opt/silcalc/bin/pip install --no-cache-dir --no-deps --no-index dist/*.whl \
    && /opt/silcalc/bin/silcalc selftest > /opt/silcalc/selftest.txt

FROM python:3.11-slim-bookworm
COPY --from=build /opt/silcalc /opt/silcalc
ENV PATH=/opt/silcalc/bin:$PATH PYTHONDONTWRITEBYTECODE=1
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --start-period=30s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000, timeout=3); c.request('GET', '/healthz'); assert c.getresponse().status == 200"]
ENTRYPOINT ["silcalc"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
