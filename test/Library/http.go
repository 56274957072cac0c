// RUN: %check-run %s --like-go -s auto -b native --whole

package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
)

type Message struct{ Numbers []int }

func sum(writer http.ResponseWriter, request *http.Request) {
	var message Message
	if err := json.NewDecoder(request.Body).Decode(&message); err != nil {
		panic(err)
	}
	json.NewEncoder(writer).Encode(message.Numbers[0] + message.Numbers[1])
}

func main() {
	server := httptest.NewServer(http.HandlerFunc(sum))
	defer server.Close()
	var total atomic.Int64
	var clients sync.WaitGroup
	for client := range 8 {
		clients.Go(func() {
			for turn := range 200 {
				body := strings.NewReader(fmt.Sprintf(`{"Numbers":[%d,%d]}`, client, turn))
				response, err := server.Client().Post(server.URL, "application/json", body)
				if err != nil {
					panic(err)
				}
				var answer int64
				json.NewDecoder(response.Body).Decode(&answer)
				response.Body.Close()
				total.Add(answer)
			}
		})
	}
	clients.Wait()
	fmt.Println(total.Load())
}
