// Command flows takes every way into and round a function that Go has, and prints where it went.
package main

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// tangle has loops with several ways in, and is switched out inside each.
func tangle(random *rand.Rand) (trail string) {
	visit := func(name string) int {
		trail += name
		runtime.Gosched()
		return random.IntN(8)
	}
	if visit("s") < 4 {
		goto c
	}
a:
	if visit("a") < 3 {
		goto d
	}
b:
	if visit("b") < 2 {
		goto a
	}
c:
	if visit("c") < 3 {
		goto b
	}
d:
	switch visit("d") {
	case 0, 1:
		goto a
	case 2, 3:
		goto c
	case 4:
		goto d
	}
	return trail
}

func nested(in <-chan int) (sum int) {
outer:
	for i := range 6 {
		for j := range 6 {
			for range 3 {
				switch value := <-in; {
				case value%11 == 0:
					continue outer
				case value > 40:
					break outer
				default:
					sum = sum*3 + value*i - j
				}
			}
		}
	}
	return sum
}

func recoversOutOfLoop(values []int) (sum int, message string) {
	for i := 0; ; i++ {
		defer func() {
			if r := recover(); r != nil {
				message = fmt.Sprint(r)
			}
			sum += 100
		}()
		sum += values[i]
	}
}

// recoversOnce has an open-coded defer.
func recoversOnce(p *int, divisor int) (result string) {
	defer func() { result += fmt.Sprint(recover()) }()
	for i := range 3 {
		result += fmt.Sprint(*p/(divisor-i), " ")
	}
	return result
}

// growsStack has the stack moved, and the heap collected, under open loops.
func growsStack(depth int) (sum int) {
	var frame [64]int
	for i := range frame {
		frame[i] = depth + i
		if i == 7 && depth > 0 {
			sum += growsStack(depth - 1)
		} else if i == 9 && depth%500 == 0 {
			runtime.GC()
		}
	}
	return sum + frame[depth%len(frame)]
}

func evens(yield func(int) bool) {
	for n := 0; yield(n); n += 2 {
	}
}

func pullsAndRanges() (taken []int) {
	next, stop := iter.Pull(evens)
	defer stop()
	for n := range evens {
		if n > 8 {
			return taken
		}
		pulled, _ := next()
		taken = append(taken, n+pulled)
	}
	return nil
}

func exitsGoroutine() string {
	done := make(chan string)
	go func() {
		for {
			defer func() { done <- "exited" }()
			time.Sleep(time.Millisecond)
			runtime.Goexit()
		}
	}()
	select {
	case word := <-done:
		return word
	case <-time.After(time.Minute):
		return "stuck"
	}
}

func main() {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		fmt.Println(tangle(random))
	}
	counter := make(chan int)
	go func() {
		for n := 1; ; n++ {
			counter <- n
		}
	}()
	fmt.Println(nested(counter))
	fmt.Println(recoversOutOfLoop([]int{1, 2, 3}))
	fmt.Println(recoversOnce(nil, 1), recoversOnce(new(6), 2), recoversOnce(new(6), 5))
	fmt.Println(growsStack(2000), pullsAndRanges(), exitsGoroutine())

	// The library brings hand-written assembly, and large functions.
	numbers := random.Perm(1000)
	slices.SortFunc(numbers, func(a, b int) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	fmt.Println(regexp.MustCompile(`(\d)0+ (\d+)9`).FindAllString(fmt.Sprint(numbers), 5))
	fmt.Println(reflect.ValueOf(strings.ToUpper).Call([]reflect.Value{reflect.ValueOf("done")})[0])
}
