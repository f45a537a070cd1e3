//go:build ignore

package main

import (
	"fmt"
	"sync"
	"time"
)

func main() {
	jobs := make(chan int) // HLchannel
	var workers sync.WaitGroup
	for id := 1; id <= 3; id++ { // HLworkers
		workers.Add(1)              // HLworkers
		go work(id, jobs, &workers) // HLworkers
	}
	for job := 1; job <= 6; job++ {
		jobs <- job // HLchannel
	}
	close(jobs)    // HLend
	workers.Wait() // HLend
}

func work(id int, jobs <-chan int, workers *sync.WaitGroup) {
	defer workers.Done()
	for job := range jobs {
		time.Sleep(300 * time.Millisecond)
		fmt.Printf("worker %d finished job %d\n", id, job)
	}
}
