FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -ntp -Dquick -Dmaven.test.skip -Ddistribution.format=dir -Ddistribution.name=app -pl ops/cli -am package

FROM eclipse-temurin:17-jre
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 10001 regroup \
    && install -d -o regroup /data /tokens
COPY --from=build /src/ops/target/app/app /opt/regroup
ENV PATH=/opt/regroup/bin:$PATH
RUN regroup --prepare
USER 10001
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=60s CMD ["curl", "-fsS", "http://127.0.0.1:8080/health"]
ENTRYPOINT ["regroup"]
CMD ["serve", "--data", "/data", "--host", "0.0.0.0", "--tokens", "/tokens/accepted"]
