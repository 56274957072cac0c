runtime! indent/go.vim indent/go.lua
