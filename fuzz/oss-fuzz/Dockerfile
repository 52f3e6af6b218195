# Copyright 2026 Google LLC
#
# Licensed under the Apache License, Version 2.0 (the "License");
# you may not use this file except in compliance with the License.
# You may obtain a copy of the License at
#
#      http://www.apache.org/licenses/LICENSE-2.0
#
# Unless required by applicable law or agreed to in writing, software
# distributed under the License is distributed on an "AS IS" BASIS,
# WITHOUT WARRANTIES OR CONDITIONS OF ANY KIND, either express or implied.
# See the License for the specific language governing permissions and
# limitations under the License.
#
################################################################################

FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
# Only the headers of these libraries are used, so all code gets the sanitizer's instrumentation.
RUN apt-get update && apt-get install -y --no-install-recommends \
    ninja-build zip tao-pegtl-dev nlohmann-json3-dev libexpected-dev libcli11-dev libtomlplusplus-dev
# TO FILL IN by the submitter: main_repo of project.yaml.
ARG MAIN_REPO=""
RUN git clone --depth 1 "${MAIN_REPO:?fill in MAIN_REPO}" $SRC/pmn
WORKDIR $SRC/pmn
COPY build.sh $SRC/
