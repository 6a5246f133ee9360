# Every label, in Simplified Chinese; model-translated. Copy it to the top of a search folder as scribblec.yaml.
attributes:
  lang: zh-CN
theme:
  labels:
    Table: 表
    Figure: 图
    Example: 示例
    Appendix: 附录
    Section: 节
    Chapter: 章
    Part: 部分
    Note: 注
    Tip: 提示
    Important: 重要
    Warning: 警告
    Caution: 注意
    Contents: 目录
    Version: 版本
    "{product} Reference Manual": "{product} 参考手册"
    "{product} Onboarding Guide": "{product} 入门指南"
    Design: 设计
    Overview: 概述
    Memory Map: 存储器映射
    Interrupts: 中断
    Index: 索引
    Symbols: 符号
    List of Tables: 表格目录
    List of Figures: 插图目录
    There are none.: 无。
    Listing: 代码
    Details: 详情
    "{title} Programming": "{title} 编程"
    "{title} Hardware Interface": "{title} 硬件接口"
    "{title} Memory Map": "{title} 存储器映射"
    "{title} Register Map": "{title} 寄存器映射"
    "{title} Interrupts": "{title} 中断"
    "{title} Instances": "{title} 实例"
    "{title} Bus Interfaces": "{title} 总线接口"
    "{title} Ports": "{title} 端口"
    "{title} Parameters": "{title} 参数"
    "{title} Configuration": "{title} 配置"
    "{title} Memories": "{title} 存储器"
    "{title} Processor": "{title} 处理器"
    "{title} Security Attribution Regions": "{title} 安全属性区域"
    "Registers of {names}": "{names} 的寄存器"
    "{first} and {last}": "{first} 和 {last}"
    "{first} to {last}": "{first} 至 {last}"
    "{first} and Like Blocks": "{first} 等同类模块"
    "{size} byte": "{size} 字节"
    "{size} bytes": "{size} 字节"
    "This guide describes {count} kind of block in {product}.": "本指南介绍 {product} 中的 {count} 种模块。"
    "This guide describes {count} kinds of block in {product}.": "本指南介绍 {product} 中的 {count} 种模块。"
    "{product} has {count} block.": "{product} 有 {count} 个模块。"
    "{product} has {count} blocks.": "{product} 有 {count} 个模块。"
    "{product} has {count} blocks, of {kinds} kind.": "{product} 有 {count} 个模块，共 {kinds} 种。"
    "{product} has {count} blocks, of {kinds} kinds.": "{product} 有 {count} 个模块，共 {kinds} 种。"
    "{product} has {count} blocks of this kind.": "{product} 有 {count} 个此类模块。"
    "{product} has {count} {title} block.": "{product} 有 {count} 个 {title} 模块。"
    "{product} has {count} {title} blocks.": "{product} 有 {count} 个 {title} 模块。"
    "{product} has {count} {title} block, at {address}.": "{product} 有 {count} 个 {title} 模块，位于 {address}。"
    "Its processor is {what}.": "处理器为 {what}。"
    "revision {revision}": "版本 {revision}"
    little-endian: 小端
    big-endian: 大端
    "It is of the series {series}.": "属于 {series} 系列。"
    The attributes are read (R), write (W), execute (X), cacheable (C) and atomics (A).: 属性为读（R）、写（W）、执行（X）、可缓存（C）和原子操作（A）。
    In register tables, RW is read and write, RO is read only, and WO is write only.: 寄存器表中，RW 为读写，RO 为只读，WO 为只写。
    In a reset value, X stands for bits that the design does not give.: 复位值中的 X 表示设计未给出的位。
    The other marks are these.: 其他标记如下。
    The design does not describe it.: 设计未作描述。
    "It follows {names}.": "遵循 {names}。"
    "{name} is another view of {other}, at the same addresses.": "{name} 是 {other} 在相同地址上的另一视图。"
    Addresses count from wherever the block is placed in a system.: 地址从该模块在系统中的位置算起。
    "Addresses count from wherever the block is placed in a system, in units of {bits} bits.": "地址从该模块在系统中的位置算起，单位为 {bits} 位。"
    "Addresses and offsets count in units of {bits} bits.": "地址和偏移的单位为 {bits} 位。"
    "In the map {map}, addresses and offsets count in units of {bits} bits.": "在映射 {map} 中，地址和偏移的单位为 {bits} 位。"
    "Its base address is {address}.": "基地址为 {address}。"
    The design does not give its size.: 设计未给出其大小。
    "The block takes {size} from its base address, {address}.": "该模块自基地址 {address} 起占用 {size}。"
    "It takes {size}, in {count} range of the memory map.": "在存储器映射的 {count} 个区间中共占用 {size}。"
    "It takes {size}, in {count} ranges of the memory map.": "在存储器映射的 {count} 个区间中共占用 {size}。"
    The design lists no registers for it.: 设计未列出其寄存器。
    The design lists no interrupts, ports or parameters for it.: 设计未列出其中断、端口或参数。
    Access: 访问
    Array Size: 数组大小
    Attr.: 属性
    Base: 基地址
    Bits: 位
    Bus: 总线
    Bus Signal: 总线信号
    Depth: 深度
    Description: 描述
    Direction: 方向
    Feature: 特性
    Field Name: 字段名
    Instance: 实例
    Interface: 接口
    Limit: 上限
    Memory: 存储器
    Mode: 模式
    Module: 模块
    Name: 名称
    Notes: 备注
    Number: 编号
    Offset: 偏移
    Parameter: 参数
    Port: 端口
    Receiver: 接收方
    Rst.: 复位值
    Setting: 设置
    Size: 大小
    Source: 来源
    Top: 末地址
    Value: 值
    Width: 宽度
    "yes": 是
    "no": 否
    in: 输入
    out: 输出
    inout: 双向
    Byte order: 字节序
    Memory protection unit (MPU): 存储器保护单元（MPU）
    Floating-point unit (FPU): 浮点单元（FPU）
    Double-precision FPU: 双精度 FPU
    DSP instructions: DSP 指令
    Instruction cache: 指令缓存
    Data cache: 数据缓存
    Instruction TCM: 指令 TCM
    Data TCM: 数据 TCM
    Vector table offset register: 向量表偏移寄存器
    Interrupt priority bits: 中断优先级位数
    "The vendor's own system timer": 厂商自有的系统定时器
    Security attribution regions: 安全属性区域
    Register Offset: 寄存器偏移
    address: 地址
    bit: 位
    bits: 位
    reset: 复位值
    others: 其他
    read: 读
    write: 写
    Reserved: 保留
    Reserved.: 保留。
    Region: 区域
    its region: 其区域
    Not described: 未描述
    All other addresses: 其他所有地址
    Link to this section: 本节的链接
    size not given: 大小未给出
    memory: 存储器
    buffer: 缓冲区
    "{what} in {place}": "{what}（{place}）"
    "{region} at {addresses}": "{region}，位于 {addresses}"
    "bits {bits} are {value}": "位 {bits} 为 {value}"
    "another view of {other}": "{other} 的另一视图"
    "{name} in C": "C 中为 {name}"
    "the first is {name} in C": "第一个在 C 中为 {name}"
    "Named {names}.": "名称为 {names}。"
    "In {view}": "在{view}中"
    "Only in {view}": "仅在{view}中"
    "only in {view}": "仅在{view}中"
    "map {map}": "映射 {map}"
    "each address counts {bits} bits": "每个地址 {bits} 位"
    cluster: 簇
    alternate group: 备用组
    mode: 模式
    remap state: 重映射状态
    secure: 安全
    non-secure: 非安全
    privileged: 特权
    "It needs {protection} access.": "需要 {protection} 访问。"
    "Its data type is {type}.": "数据类型为 {type}。"
    Write 1 to clear.: 写 1 清零。
    Write 1 to set.: 写 1 置位。
    Write 1 to toggle.: 写 1 翻转。
    Write 0 to clear.: 写 0 清零。
    Write 0 to set.: 写 0 置位。
    Write 0 to toggle.: 写 0 翻转。
    Any write clears it.: 任何写入都将其清零。
    Any write sets it.: 任何写入都将其置位。
    A write may store another value.: 写入可能存入其他值。
    Only the first write after reset takes effect.: 复位后仅首次写入有效。
    Reading clears it.: 读取后清零。
    Reading sets it.: 读取后置位。
    Reading changes it.: 读取会改变其值。
    Reading has effects elsewhere.: 读取会在别处产生影响。
    "No access: software can neither read nor write it.": 不可访问：软件不能读写。
    The design uses this word, and does not say what it means.: 设计使用了该词，但未说明含义。
    Write back only the value that was read.: 只能写回读到的值。
    Write only the values that are listed.: 只能写入列出的值。
    "Write only values up to {maximum}.": "只能写入不大于 {maximum} 的值。"
    "Write only values from {minimum} up.": "只能写入不小于 {minimum} 的值。"
    "Write only values from {minimum} to {maximum}.": "只能写入 {minimum} 至 {maximum} 的值。"
    "Write only {value}.": "只能写入 {value}。"
    "On a write: {effect}.": "写入时：{effect}。"
    "On a read: {effect}.": "读取时：{effect}。"
    "It clears itself after one cycle.": "一个周期后自动清零。"
    "Hardware can block writes to it.": "硬件可以禁止对其写入。"
    "Hardware can set it.": "硬件可将其置位。"
    "Hardware can clear it.": "硬件可将其清零。"
    "It is an interrupt's status.": "这是中断状态。"
    "It is a counter.": "这是计数器。"
    "Its reset value is that of {name}.": "其复位值取自 {name}。"
    "It is reset by {name}.": "由 {name} 复位。"
    "It is an alias of {name}.": "这是 {name} 的别名。"
    "In each field, the bit with the lowest number is the most significant.": "每个字段中编号最小的位是最高有效位。"
    "In {space}, the map {map} starts at byte {address}.": "在 {space} 中，映射 {map} 起始于字节 {address}。"
    "Also called {name}.": "又称 {name}。"
    "In {name}: {text}": "在 {name} 中：{text}"
    "In mode {mode}: {text}": "在模式 {mode} 下：{text}"
    "In mode {mode} for all of {name}: {text}": "在模式 {mode} 下，对整个 {name}：{text}"
    "It reads as {value}.": "读出值为 {value}。"
    Its access is defined in another file.: 其访问方式在另一文件中定义。
    "Map {name}: {text}": "映射 {name}：{text}"
    "Its block is {what}.": "其模块为{what}。"
    "bits {bits} of each {width}-bit row of the bank {bank}": "存储体 {bank} 中每个 {width} 位行的位 {bits}"
    These bits belong to other blocks of the bank.: 这些位属于该存储体的其他模块。
    "Its registers need {protection} access, unless they say otherwise.": "除另有说明外，其寄存器需要 {protection} 访问。"
    "It is disabled while {condition}": "在以下条件下禁用：{condition}"
    "The addresses from offset {offset} are a buffer.": "自偏移 {offset} 起的地址为缓冲区。"
    "The addresses from offset {offset} need {protection} access.": "自偏移 {offset} 起的地址需要 {protection} 访问。"
    "The addresses from offset {offset} are a buffer and need {protection} access.": "自偏移 {offset} 起的地址为缓冲区，且需要 {protection} 访问。"
    Revision History: 修订历史
    Date: 日期
    Changes: 变更
    "These are the changes that software would notice since {revision}.": "以下是自 {revision} 以来软件可见的变更。"
    "Software would notice no change since {revision}.": "自 {revision} 以来没有软件可见的变更。"
    the previous revision: 上一版本
    Kind: 类别
    Change: 变更
    Before: 之前
    Now: 现在
    block: 模块
    register: 寄存器
    field: 字段
    interrupt: 中断
    new: 新增
    gone: 删除
    moved: 移动
    renamed: 改名
    resized: 改变大小
    access: 访问方式
    reservation: 保留状态
    write constraint: 写入限制
    volatility: 易变性
    view: 视图
    protection: 保护属性
    data type: 数据类型
    alias: 别名
    These registers are on the Debug Module Interface (DMI), and not on the system's bus. A DMI address is a quarter of the offset.: 这些寄存器位于调试模块接口（DMI）上，不在系统总线上。DMI 地址是偏移的四分之一。
    The memory map does not have these registers, so they may not be on the system's bus.: 存储器映射中没有这些寄存器，它们可能不在系统总线上。
    renumbered: 改变数值
    value: 枚举值
    property: 属性
    receiver: 接收方
    address unit: 地址单位
    address space: 地址空间
    Effect: 影响
    breaking: 不兼容
    compatible: 兼容
    type name: 类型名
    alternate: 替代对象
    bit order: 位序
    "Volatile: hardware may change it.": 易变：硬件可能改变它。
    Search: 搜索
    Search names, addresses and words: 搜索名称、地址和文字
    Nothing is found.: 未找到。
    The search index is missing from this copy of the site.: 此站点副本缺少搜索索引。
    No register is at this address.: 该地址没有寄存器。
    "from {address}": "自 {address} 起"
    "offset {offset}": "偏移 {offset}"
    "{place}, and {count} more": "{place}，另有 {count} 个"
    "Interrupt {number}": "中断 {number}"
    Link to this register: 此寄存器的链接
    Decode a value: 解码一个值
    Decode: 解码
    Close: 关闭
    Bits whose reset is unknown are shown as 0.: 复位值未知的位显示为 0。
    Type a number, such as 0x1F, 0b101 or 31.: 请输入数字，如 0x1F、0b101 或 31。
    "That needs more than {count} bit.": "超出 {count} 位。"
    "That needs more than {count} bits.": "超出 {count} 位。"
    Read as binary.: 按二进制读取。
    Read as octal.: 按八进制读取。
    Read as decimal.: 按十进制读取。
    Read as hexadecimal.: 按十六进制读取。
    Manual: 手册
    Chapters: 章节
    Pages: 页面
    Registers: 寄存器
    Skip to the text: 跳到正文
    This chapter is part of another.: 本章已并入另一章。
