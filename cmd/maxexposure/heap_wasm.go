package main

import "maxexposure/internal/heap"

// As in the page's workers.
func init() { heap.DelayFirstCollection() }
