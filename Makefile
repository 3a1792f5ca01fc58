.PHONY: cli
cli:
	go build -o bin/maxexposure ./cmd/maxexposure
	GOOS=js GOARCH=wasm go build -o bin/maxexposure.wasm ./cmd/maxexposure
