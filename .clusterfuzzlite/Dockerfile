FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    ninja-build zip tao-pegtl-dev nlohmann-json3-dev libexpected-dev libcli11-dev libtomlplusplus-dev
COPY . $SRC/pmn
WORKDIR $SRC/pmn
COPY .clusterfuzzlite/build.sh $SRC/
