//go:build js && wasm

package port

import "syscall/js"

// Callback wraps a function for JavaScript to call.
func Callback(do func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		do(args)
		return nil
	})
}

// ToJS copies bytes into a Uint8Array.
func ToJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// ToGo copies a Uint8Array, and returns nil for null.
func ToGo(array js.Value) []byte {
	if array.IsNull() {
		return nil
	}
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
