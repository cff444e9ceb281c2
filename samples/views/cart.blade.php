@use('Shop\Money\Price')
@foreach ($cart->lines() as $line)
    <x-row :label="__($line->product)" :price="$line->total()" />
@endforeach
<x-row :label="__('Shipping')" :price="new Price(300)" />
