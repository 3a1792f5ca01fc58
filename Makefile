.PHONY: site run dist cli install test test-go test-browser test-browsers lint bench weigh clean FORCE
.DELETE_ON_ERROR:
.PRECIOUS: bin/modules/%.wasm

PORT ?= 8080
STATICCHECK := v0.8.2

# The latex tag leaves canvas's TeX engine and its fonts out. With the same flags
# everywhere, the linters, the tests and the builds share one cache.
export GOFLAGS += -tags=latex -trimpath
WASM := GOOS=js GOARCH=wasm
PACKAGES := web/node_modules/.package-lock.json
# Ours, but a module of its own, which ./... leaves out.
STAND_IN := github.com/benoitkugler/textprocessing/fribidi

# Each folder of app/ with a main.go becomes web/built/NAME.wasmz. To relink only some: make MODULES="app figure".
ALL_MODULES := app $(patsubst app/%/main.go,%,$(wildcard app/*/main.go))
MODULES := $(ALL_MODULES)

# The map's outlines and place names. The command line embeds them, and the site gets a copy.
MAP_FILES := outlines.binz places.binz towns.binz
MAP_FOLDER := internal/picture/atlas/bundled/data
MAP := $(MAP_FOLDER)/outlines.binz

# What else the build puts in web/built, one to a line. NAME.binz is bin/NAME.bin, gzipped.
BUILT := $(MODULES:%=%.wasmz)
BUILT += idiomorph.js
BUILT += california.png
BUILT += $(MAP_FILES)

# The first module is what a visitor waits for, and docs/publishing.md says what each of these saves.
# QUICK=1 leaves them out, for a short wait between an edit and a look.
SLIM_CANVAS := $(if $(QUICK),,bin/slim/go.mod)
NO_INLINING := -gcflags=maxexposure/app/internal/view/...=-l
FIRST_FLAGS := $(if $(QUICK),,-modfile=$(SLIM_CANVAS) -tags=latex,exactonly $(NO_INLINING))
COMPRESS := $(if $(QUICK),gzip -1n,gzip -9n)
LIBDEFLATE := $(if $(QUICK),,$(shell command -v libdeflate-gzip))
COMPRESS_FIRST := $(if $(LIBDEFLATE),libdeflate-gzip -12 -c,$(COMPRESS))

# After this the repository's root is the static site.
site: $(addprefix web/built/,$(BUILT))
	@rm -f $(filter-out $(ALL_MODULES:%=web/built/%.wasmz),$(wildcard web/built/*.wasmz))
	install -m 644 "$$(go env GOROOT)/lib/wasm/wasm_exec.js" wasm_exec.js
	go run ./tools/site licences
	go run ./tools/site worker

run: dist
	go run ./tools/serve -port $(PORT)

dist: site
	go run ./tools/site dist

install: $(MAP)
	go install ./cmd/maxexposure

cli: $(MAP)
	go build -o bin/maxexposure ./cmd/maxexposure
	$(WASM) go build -o bin/linked/maxexposure.wasm ./cmd/maxexposure
	go run ./tools/site rewrite < bin/linked/maxexposure.wasm > bin/maxexposure.wasm

test: test-go test-browser

# make lint runs all of vet. The part that go test runs would analyse every dependency again.
test-go: $(PACKAGES)
	go test -vet=off ./...

test-browser: dist cli
	chromium="$$(tools/find-chromium.sh)" && CHROMIUM="$$chromium" \
		node --test --test-concurrency=2 --test-reporter=spec web/test/*.test.js

test-browsers: dist
	tools/install-browsers.sh
	node --test-reporter=spec web/test/browsers/journeys.js

lint: bin/staticcheck-$(STATICCHECK) $(PACKAGES)
	@unformatted="$$(gofmt -l app cmd internal solver tools)"; \
		test -z "$$unformatted" || { echo "Run gofmt on: $$unformatted"; exit 1; }
	go vet ./... $(STAND_IN)
	$(WASM) go vet ./...
	$< ./... $(STAND_IN)
	$(WASM) $< ./...
	cd web && npx tsc -p tsconfig.json && npx tsc -p tsconfig.workers.json

bench: dist cli
	go run ./tools/bench
	chromium="$$(tools/find-chromium.sh)" && \
		for script in web/test/bench*.js; do CHROMIUM="$$chromium" node $$script && echo || exit; done

weigh: $(SLIM_CANVAS)
	GOFLAGS="$$GOFLAGS $(FIRST_FLAGS)" go run ./tools/weigh -why '$(WHY)' ./app

clean:
	rm -rf $(MAP_FOLDER)/*.binz bin dist web/built
	rm -f wasm_exec.js service-worker.js THIRD-PARTY-LICENSES.txt max-exposure-site.zip

# A checkout or a rebase renews the lock file's date, so its content decides.
$(PACKAGES): web/package-lock.json
	cmp -s $< web/node_modules/.installed || (cd web && npm ci --no-audit --no-fund --prefer-offline --loglevel=error)
	@cp $< web/node_modules/.installed && touch $@

bin/slim/go.mod: go.mod go.sum $(wildcard tools/slim/*.go)
	go run ./tools/slim $(@D)

# Go knows best whether a module is out of date. The copy keeps its date until its bytes change.
bin/modules/app.wasm: $(SLIM_CANVAS)
bin/modules/%.wasm: FORCE
	@mkdir -p bin/modules bin/linked
	$(WASM) go build -buildvcs=false -ldflags='-s -w' $(if $(filter app,$*),$(FIRST_FLAGS)) \
		-o bin/linked/$*.wasm ./app/$(filter-out app,$*)
	@cmp -s bin/linked/$*.wasm $@ || cp bin/linked/$*.wasm $@

# Changes when QUICK does, so that a release never holds a quick build's files.
bin/compression: FORCE
	@mkdir -p bin web/built
	@echo '$(COMPRESS_FIRST)' | cmp -s - $@ || echo '$(COMPRESS_FIRST)' > $@

web/built/%.wasmz: bin/modules/%.wasm bin/compression $(wildcard tools/internal/wasm/*.go)
	go run ./tools/site rewrite < $< > $<.rewritten
	$(if $(filter app,$*),$(COMPRESS_FIRST),$(COMPRESS)) < $<.rewritten > $@
	@rm $<.rewritten

web/built/%.binz: bin/%.bin bin/compression
	$(COMPRESS) < $< > $@

# One run makes all three files.
$(MAP): $(PACKAGES) $(wildcard tools/mapdata/*.go internal/picture/outline/*.go internal/picture/place/*.go)
	go run ./tools/mapdata web/node_modules $(MAP_FOLDER)

$(addprefix web/built/,$(MAP_FILES)): $(MAP)
	@mkdir -p web/built
	cp $(MAP_FOLDER)/$(@F) $@

web/built/idiomorph.js: $(PACKAGES)
	@mkdir -p web/built
	cp web/node_modules/idiomorph/dist/idiomorph.esm.js $@

web/built/california.png: web/icon.svg $(wildcard web/examples/* tools/pictures/*.go)
web/built/california.png: $(if $(QUICK),,$(wildcard internal/picture/scene/*.go))
	@mkdir -p web/built
	go run ./tools/pictures

bin/staticcheck-$(STATICCHECK):
	GOBIN="$(CURDIR)/bin" go install honnef.co/go/tools/cmd/staticcheck@$(STATICCHECK)
	mv bin/staticcheck $@
