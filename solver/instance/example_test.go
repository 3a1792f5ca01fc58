package instance_test

import (
	"fmt"
	"log"
	"os"

	"maxexposure/solver/instance"
)

func ExampleWrite() {
	in := &instance.Instance{
		K:      1,
		Points: []instance.Point{{X: 1, Y: 2, Weight: 1}, {X: 3, Y: 1, Weight: 40, Name: "Depot"}},
		Ranges: []instance.Range{{Shape: instance.Disk{X: 3, Y: 1, R: 1.5}, Cost: 1}},
	}
	if err := instance.Write(os.Stdout, in); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"format":"max-exposure","version":1,"space":"plane","k":1,
	// "points":[
	// {"x":1,"y":2},
	// {"x":3,"y":1,"weight":40,"name":"Depot"}],
	// "ranges":[
	// {"disk":[3,1,1.5]}]}
}

func ExampleParse() {
	_, err := instance.Parse([]byte(`{"format": "max-exposure", "version": 1,
		"points": [{"x": 1, "y": 2}, {"x": 3, "y": 1, "weight": -40, "name": "Depot"}]}`))
	fmt.Println(err)
	// Output: points[1] ("Depot"): the weight is -40, and cannot be negative
}
