-- Prints the diagnostics of the open file, takes the first quick fix, formats, renames, and saves.
local id = vim.lsp.start_client({ name = "phpfqn", cmd = { "phpfqn", "--server" }, root_dir = vim.fn.getcwd() })
vim.lsp.buf_attach_client(0, id)
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end))
local places = vim.tbl_map(function(each)
  return string.format("%s %d:%d", each.code or each.user_data.lsp.code, each.lnum, each.col)
end, vim.diagnostic.get(0))
io.stdout:write(table.concat(places, ", "), "\n")

local function ask_at_name(method, make_params, more)
  vim.fn.search("Timeout::")
  local answer = vim.lsp.buf_request_sync(0, method, vim.tbl_extend("force", make_params(), more), 30000)[id]
  return assert(answer.result, vim.inspect(answer))
end

local fixes = ask_at_name("textDocument/codeAction", vim.lsp.util.make_range_params, { context = { diagnostics = {} } })
vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
if vim.lsp.buf.format then -- Since Neovim 0.8.
  vim.lsp.buf.format({ timeout_ms = 30000 })
else
  vim.lsp.buf.formatting_sync(nil, 30000)
end
local edit = ask_at_name("textDocument/rename", vim.lsp.util.make_position_params, { newName = [[App\Time\Limits\Late]] })
vim.lsp.util.apply_workspace_edit(edit, "utf-16")
vim.cmd("wall | qall")
