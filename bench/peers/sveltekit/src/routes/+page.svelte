<script>
  import { enhance } from '$app/forms'

  let { data } = $props()
</script>

{#each ['Create', 'Update', 'Swap', 'Clear'] as value}<input type="button" {value} />{/each}
<form method="POST" use:enhance>
  <table>
    <tbody>
      {#each data.orders as order (order.id)}
        <tr>
          <td>{order.id}</td>
          <td>{order.customer}</td>
          <td>{order.placedAt.toISOString().slice(0, 10)}</td>
          <td>{order.amount.toFixed(2)}</td>
          <td>{order.status}</td>
          <td><button name="id" value={order.id}>Pay</button></td>
        </tr>
      {/each}
    </tbody>
  </table>
</form>
